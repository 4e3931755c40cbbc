// A twin is the same unit on the desktop, given the same bytes. It says when to act, but never what to report.
import type { Display } from "../../../display/display"
import type { EmulatedUnit } from "./emulated-unit"

const BLINK_WATCH_MS = 2000
const GLANCE_MS = 20

/** Sends to both. Software that changes a display's baud rate or parity pauses and changes its own, as the till does here. */
export function sendFollowingLine(unit: EmulatedUnit, twin: Display, bytes: Uint8Array): void {
  const { till } = unit.rig
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes.subarray(at, at + 1)
    unit.send(byte)
    twin.write(byte)
    const { serial } = twin.snapshot()
    if (serial.baud === till.line.baud && serial.format === till.line.format) continue
    unit.settle()
    till.line = serial
  }
}

/** The text on the screen. A panel blinks a cell by blanking it, so while cells blink, this is the fullest text seen. */
export function readPanel(unit: EmulatedUnit, twin: Display): string[] {
  const [panelModel] = unit.rig.screens
  const litCells = (lines: string[]): number => lines.join("").replaceAll(" ", "").length
  let fullest = panelModel.lines()
  const watchMs = twin.snapshot().blinking.length > 0 ? BLINK_WATCH_MS : 0
  for (let ms = 0; ms < watchMs; ms += GLANCE_MS) {
    unit.runFor(GLANCE_MS)
    if (litCells(panelModel.lines()) > litCells(fullest)) fullest = panelModel.lines()
  }
  return fullest
}
