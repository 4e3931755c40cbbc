// What becomes of the commands that an overrun has cut or spliced.
import { abandonCommand } from "../core/decode/state"
import { resetAfterGarbage } from "../core/unit/reset"
import type { Unit } from "../core/unit/unit"
import type { HostChannel } from "../drivers/channel"
import type { Pace } from "./pace"

/** Returns what to call each tick, with whether the till has paused and all its bytes are decoded. */
export function createLossWatch(unit: Unit, channel: HostChannel, pace: Pace): (isPaused: boolean) => void {
  const { decoder } = unit
  let overrunsAtPause = 0

  return isPaused => {
    const { overruns } = channel
    if (overruns === overrunsAtPause) return
    if (!isPaused) {
      if (pace.isFlooded && !unit.printer.route) decoder.isLosing = true
      return
    }
    // A command that lost bytes must not swallow the start of the next message, and a flood splices many.
    if (decoder.isLosing) resetAfterGarbage(unit)
    else abandonCommand(decoder)
    decoder.isLosing = false
    overrunsAtPause = overruns
  }
}
