// How a unit goes on after an exception. Only a bug throws one, and its cause has to go, or it would throw again.
import type { Buffer } from "../bytes/buffer"
import { ROWS } from "../charset/cells"
import { nextControl } from "../charset/text-run"
import { abandonCommand, type Decoding } from "../decode/state"
import { Route, sendToPrinter } from "../printer/printer"
import { removeAnimation } from "../screen/screen"
import { showSides } from "../screen/sides"
import type { Unit } from "./unit"

/** For one thrown by `receive` with these bytes. Drops the command that threw it, and returns where to go on. */
export function skipFailedStep(unit: Unit, bytes: Buffer, start: number, end: number): number {
  abandonCommand(unit.decoder)
  // The command may have started one, without the hook that ends it.
  unit.decoder.player = undefined
  unit.sides.revision++
  unit.settings.isGuessed = false
  unit.decoder.isOneRun = false
  // The chooser decodes a copy of the bytes, so the decoder's place may be in that.
  const failedAt = unit.chooser ? start : unit.decoder.stepStart
  const next = Math.min(Math.max(start, failedAt) + 1, end)
  if (unit.printer.route === Route.Display) return nextControl(bytes, next, end)
  // The display's fault must not cost the printer a byte.
  sendToPrinter(unit.printer, bytes, next - 1, next)
  return next
}

/** For any other. Settings and text that stands still are kept. */
export function stopEffects(unit: Decoding): void {
  unit.decoder.player = undefined
  for (const screen of unit.sides.screens) for (let row = 0; row < ROWS; row++) removeAnimation(screen, row)
  showSides(unit.sides)
}
