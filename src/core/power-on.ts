// A unit with every profile, as on the desktop. An image names its own, and calls `powerOnWith`.
import type { Buffer } from "./bytes/buffer"
import { withUtf8 } from "./decode/utf8/reader"
import { createImageCounter } from "./printer/receipt-images"
import { everyProfile } from "./products/catalogue"
import { type FindProfile, profileFinder } from "./unit/profile"
import { powerOnWith } from "./unit/start-up"
import type { Unit, UnitOptions } from "./unit/unit"

/** `stored` is an earlier unit's settings record. */
export function powerOn(options: UnitOptions, stored?: Buffer): Unit {
  const unit = powerOnWith(findAnyProfile(options), options, stored)
  if (options.wholeImages) unit.printer.images = createImageCounter(unit)
  return unit
}

export function findAnyProfile(options: UnitOptions): FindProfile {
  return profileFinder(everyProfile(), options.utf8 ? withUtf8 : undefined)
}
