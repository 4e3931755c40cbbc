import type { Buffer } from "../bytes/buffer"
import { blankCells, COLUMNS } from "../charset/cells"
import { startAnimation } from "../screen/animation"
import type { Screen } from "../screen/screen"
import { putText } from "../screen/text"

/** No manual gives a speed. */
export const MARQUEE_STEP_MS = 200

/** How many steps each part of a message stands still. */
const RESTING_STEPS = 8

/** The message enters a blank row from one side, and has left it before the next pass begins. */
export function startMarquee(
  screen: Screen,
  row: number,
  message: Buffer,
  repeats: boolean,
  stepMs = MARQUEE_STEP_MS,
  rightward = false,
): void {
  const animation = startAnimation(stepMs, message.length + COLUMNS, repeats, step =>
    drawAt(screen, row, message, rightward ? step - message.length : COLUMNS - step),
  )
  animation.message = message
  screen.animations[row] = animation
}

/** Each part in turn slides into the middle of a blank row and rests there. */
export function startSlides(
  screen: Screen,
  row: number,
  message: Buffer,
  separator: number,
  stepMs: number,
  rightward: boolean,
): void {
  const parts: Buffer[] = []
  for (let start = 0, end = 0; end <= message.length; end++) {
    if (end < message.length && message[end] !== separator) continue
    parts.push(message.slice(start, Math.min(end, start + COLUMNS)))
    start = end + 1
  }
  const partSteps = COLUMNS + RESTING_STEPS
  const animation = startAnimation(stepMs, parts.length * partSteps, true, step => {
    const part = parts[Math.floor(step / partSteps)]
    const distance = Math.max(0, COLUMNS - (step % partSteps))
    drawAt(screen, row, part, ((COLUMNS - part.length) >> 1) + (rightward ? -distance : distance))
  })
  animation.message = message
  screen.animations[row] = animation
}

/** The column of the text's first character may lie off the row. */
function drawAt(screen: Screen, row: number, text: Buffer, column: number): void {
  blankCells(screen.cells, row * COLUMNS, COLUMNS)
  const end = Math.min(COLUMNS - column, text.length)
  putText(screen, row * COLUMNS + Math.max(0, column), text, Math.max(0, -column), end)
}
