import { takeSnapshot } from "../../display/take-snapshot"
import { Buffer as DeviceBuffer } from "../../src/core/bytes/buffer"
import { dequeue } from "../../src/core/bytes/queue"
import { powerOn } from "../../src/core/power-on"
import { receive } from "../../src/core/unit/router"
import { advance } from "../../src/core/unit/time"

export const deviceBytes = text => DeviceBuffer.from(Buffer.from(text, "latin1"))

/** The core with nothing round it, for what a snapshot does not show. Bytes are strings, one character each. */
export function bareUnit(profile, options = {}, stored = undefined) {
  const unit = powerOn({ profile, ...options }, stored)
  const snapshot = () =>
    takeSnapshot({ pictures: unit.sides.pictures, line: unit.settings.line, profile: unit.profile.id })
  const drain = queue => {
    const bytes = DeviceBuffer.alloc(queue.count)
    dequeue(queue, bytes, 0, bytes.length)
    return String.fromCharCode(...bytes)
  }
  const wait = ms => {
    let calls = 1
    for (let busy = advance(unit, ms); busy; busy = advance(unit, 0)) calls++
    return calls
  }
  return {
    unit,
    snapshot,
    /** Returns how many calls it took. */
    wait,
    /** Returns how many of the bytes were taken. */
    send(text) {
      const taken = receive(unit, deviceBytes(text), 0, text.length, Number.MAX_SAFE_INTEGER)
      wait(0)
      return taken
    },
    lines: (side = snapshot()) => side.lines.map(line => line.trimEnd()),
    printed: () => drain(unit.printer.queue),
    replied: () => drain(unit.toHost),
  }
}
