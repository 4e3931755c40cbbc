// What most profiles do with a byte that begins no command.
import { type Buffer, hex } from "../bytes/buffer"
import { FIRST_HIGH_CODE, SPACE } from "../charset/ascii"
import { ATTRIBUTES, CELL_COUNT, CODES } from "../charset/cells"
import { applyFont } from "../charset/font"
import { COVERS_ASCII } from "../charset/glyphs"
import { nextControl, textRunEnd } from "../charset/text-run"
import { LOWER_ROW, UPPER_ROW } from "../screen/screen"
import { writeRun, writeText } from "../screen/text"
import { type Decoding, stumble } from "./state"

/** By `ScrollMode`, the furthest that text can take the cursor with nothing else to see to. */
const EASY_REACH = hex`28 27 27 00 00 00 00`

/** Text goes to the cursor and control bytes are dropped. At most a screenful at a time keeps a step short. */
export function showLooseBytes(unit: Decoding, bytes: Buffer, start: number, end: number): number {
  const firstByte = bytes[start]
  if (firstByte < SPACE) {
    if (firstByte) stumble(unit.decoder, 1)
    return start + 1
  }
  const limit = end - start > CELL_COUNT ? start + CELL_COUNT : end
  let asciiEnd = start
  if (firstByte < FIRST_HIGH_CODE) asciiEnd = unit.decoder.isOneRun ? limit : textRunEnd(bytes, start, limit)
  let textEnd = asciiEnd
  if (textEnd < limit && bytes[textEnd] >= FIRST_HIGH_CODE) {
    const { utf8 } = unit.profile
    // A word with an accent is three runs, which are quicker written as one.
    if (!utf8) textEnd = nextControl(bytes, textEnd, limit)
    else if (asciiEnd === start) {
      const reached = utf8.take(unit, bytes, start, end)
      if (reached > start) return reached
      textEnd = textRunEnd(bytes, start, utf8.asIsEnd(bytes, start, limit))
    }
  }
  const screen = unit.screen
  if (screen.stringMode) return textEnd

  // Most of what tills send meets no edge and nothing in its way, and for that this takes half of `writeText`'s time.
  const cursor = screen.cursor
  const count = textEnd - start
  const next = cursor + count
  const animations = screen.animations
  const font = screen.font
  // The animations are the same only when neither row has one.
  if (
    next > EASY_REACH[screen.scrollMode] ||
    screen.followsWindows ||
    animations[UPPER_ROW] !== animations[LOWER_ROW]
  ) {
    if (textEnd === asciiEnd) writeRun(screen, bytes, start, textEnd)
    else writeText(screen, bytes, start, textEnd)
    return textEnd
  }
  const cells = screen.cells
  cells.blitAt(CODES + cursor, bytes, start, count)
  cells.fillAt(ATTRIBUTES + cursor, count, screen.pen)
  if (font.nationalSet | font.glyphs[COVERS_ASCII]) applyFont(font, cells, cursor, count)
  else if (textEnd > asciiEnd) applyFont(font, cells, cursor + asciiEnd - start, textEnd - asciiEnd)
  screen.cursor = next === CELL_COUNT ? 0 : next
  screen.rowFilled = false
  return textEnd
}
