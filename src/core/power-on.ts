// A unit with every profile, as on the desktop. An image names its own parts.
import { assemble, type CoreParts } from "./assemble"
import type { Buffer } from "./bytes/buffer"
import { withUtf8 } from "./decode/utf8/reader"
import { createImageCounter } from "./printer/receipt-images"
import { everyProfile } from "./products/catalogue"
import { profileFinder } from "./unit/profile"
import type { Unit, UnitOptions } from "./unit/unit"

export function allParts({ utf8, wholeImages }: UnitOptions): CoreParts {
  return {
    findProfile: profileFinder(everyProfile(), utf8 ? withUtf8 : undefined),
    createImageCounter: wholeImages ? createImageCounter : undefined,
  }
}

/** For whatever only decodes. */
export function powerOn(options: UnitOptions, stored?: Buffer): Unit {
  return assemble(allParts(options), options, stored).unit
}
