import { type Assembly, assemble } from "../src/core/assemble"
import { Buffer } from "../src/core/bytes/buffer"
import { dequeue } from "../src/core/bytes/queue"
import { allParts } from "../src/core/power-on"
import { shownOn } from "../src/core/screen/sides"
import type { Switched } from "../src/core/settings/in-force"
import { offerSetup } from "../src/core/setup/channel"
import { receive } from "../src/core/unit/router"
import { advance } from "../src/core/unit/time"
import type { UnitOptions } from "../src/core/unit/unit"
import type { CoreLink, PowerOn } from "./core-link"

const STEPS_A_CALL = 1024

/** The core's source, run by the JavaScript engine that runs this file. */
export const powerOnDesktop: PowerOn = (options, stored) => linkTo(assembleDesktop(options, stored))

export function assembleDesktop(options: UnitOptions, stored?: Uint8Array, switched?: Switched): Assembly {
  return assemble(allParts(options), options, stored && Buffer.from(stored), switched)
}

export function linkTo({ unit, setup }: Assembly): CoreLink {
  return {
    receive: bytes => receive(unit, Buffer.from(bytes), 0, bytes.length, STEPS_A_CALL),
    offerSetup: (bytes, nowMs) => offerSetup(setup, Buffer.from(bytes), nowMs),
    advance: elapsedMs => advance(unit, elapsedMs),
    take(output): Uint8Array {
      const queue = output === "toHost" ? unit.toHost : unit.printer.queue
      const bytes = Buffer.alloc(queue.count)
      dequeue(queue, bytes, 0, bytes.length)
      return new Uint8Array(bytes)
    },
    state: () => ({
      pictures: unit.sides.pictures.map((_, side) => shownOn(unit.sides, side)),
      line: unit.settings.line,
      profile: unit.profile.id,
    }),
    settings: () => new Uint8Array(unit.settings.record),
  }
}
