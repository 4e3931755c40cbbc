import { Buffer } from "../src/core/bytes/buffer"
import { dequeue } from "../src/core/bytes/queue"
import { powerOn } from "../src/core/power-on"
import { shownOn } from "../src/core/screen/sides"
import { receive } from "../src/core/unit/router"
import { advance } from "../src/core/unit/time"
import type { Unit } from "../src/core/unit/unit"
import type { CoreLink, PowerOn } from "./core-link"

const STEPS_A_CALL = 1024

/** The core's source, run by the JavaScript engine that runs this file. */
export const powerOnDesktop: PowerOn = (options, stored) => linkTo(powerOn(options, stored && Buffer.from(stored)))

export function linkTo(unit: Unit): CoreLink {
  return {
    receive: bytes => receive(unit, Buffer.from(bytes), 0, bytes.length, STEPS_A_CALL),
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
