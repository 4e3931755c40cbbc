// Turning characters into the codes of a unit's made-up page.
import { Buffer } from "../../bytes/buffer"
import { FIRST_HIGH_CODE, QUESTION_MARK, SPACE } from "../../charset/ascii"
import { ATTRIBUTES, Attribute, CELL_COUNT, CODES, COLUMNS, characterAt, ROWS } from "../../charset/cells"
import type { Font } from "../../charset/font"
import { GLYPH_ATTRIBUTES } from "../../charset/glyphs"
import { isAccent, withAccent } from "../../charset/utf8/accents"
import { assignCode, characterOfCode, findCode, setCode } from "../../charset/utf8/page"
import { characterOfSequence, isContinuation, NO_CHARACTER, sequenceLength } from "../../charset/utf8/sequences"
import { cursorColumn, cursorRow } from "../../screen/cursor"
import type { Screen } from "../../screen/screen"
import { putText } from "../../screen/text"
import type { Decoding } from "../state"

/** A question mark if every code is in use. `unfinished` is a message that is not on the screen yet. */
export function codeFor(unit: Decoding, page: Buffer, character: number, unfinished?: Buffer): number {
  if (character < FIRST_HIGH_CODE) return character
  const { font } = unit.screen
  font.utf8Page = page
  const known = findCode(page, character)
  if (known >= 0) {
    if (!showsGlyph(font, known)) return known
    setCode(page, known, SPACE)
  }
  const code = assignCode(page, character, candidate => holds(unfinished, candidate) || isInUse(unit, candidate))
  return code < 0 ? QUESTION_MARK : code
}

export function showsGlyph(font: Font, code: number): boolean {
  return font.glyphsSelected && font.glyphs[GLYPH_ATTRIBUTES + code] !== Attribute.None
}

function holds(message: Buffer | undefined, code: number): boolean {
  return message !== undefined && message.indexOf(code) >= 0
}

function isInUse(unit: Decoding, code: number): boolean {
  if (showsGlyph(unit.screen.font, code)) return true
  const { args, length } = unit.decoder
  if (length > 0 && args.indexOf(code, 0, length) >= 0) return true
  for (const screen of unit.sides.screens) {
    if (screen.cells.indexOf(code, CODES, CODES + CELL_COUNT) >= 0) return true
    for (let row = 0; row < ROWS; row++) if (holds(screen.animations[row]?.message, code)) return true
  }
  return false
}

export function accentCode(unit: Decoding, page: Buffer, codes: Buffer, at: number, accent: number): void {
  codes.setAt(at, "u8", codeFor(unit, page, withAccent(characterOfCode(page, codes[at]), accent)))
}

/** As on a terminal, the accent goes to the cell before the cursor. */
export function accentLastCell(unit: Decoding, page: Buffer, accent: number): void {
  const { screen } = unit
  const { cells } = screen
  const cell = cellBeforeCursor(screen)
  const attributes = cells[ATTRIBUTES + cell]
  const letter = characterAt(cells, cell)
  const accented = withAccent(letter, accent)
  if (accented === letter) return
  putText(screen, cell, Buffer.from([codeFor(unit, page, accented)]), 0, 1)
  cells.setAt(ATTRIBUTES + cell, "u8", attributes | Attribute.Translated)
}

function cellBeforeCursor(screen: Screen): number {
  if (screen.rowFilled) return screen.cursor
  if (cursorColumn(screen) > screen.left) return screen.cursor - 1
  return (cursorRow(screen) === screen.top ? screen.bottom : screen.top) * COLUMNS + screen.right
}

/** For a stored message. It ends where the codes run out, since each further search would be a long one. */
export function translateMessage(unit: Decoding, page: Buffer, text: Buffer): Buffer {
  const codes = Buffer.alloc(text.length)
  let count = 0
  for (let at = 0, end = text.length; at < end; ) {
    const lead = text[at]
    const limit = Math.min(end, at + sequenceLength(lead))
    let next = at + 1
    while (next < limit && isContinuation(text[next])) next++
    let character = lead < FIRST_HIGH_CODE ? lead : characterOfSequence(text, at, next - at)
    at = next
    if (isAccent(character)) {
      character = count > 0 ? withAccent(characterOfCode(page, codes[--count]), character) : NO_CHARACTER
    }
    if (character === NO_CHARACTER) continue
    const code = codeFor(unit, page, character, codes)
    if (code === QUESTION_MARK && character !== QUESTION_MARK) break
    codes.setAt(count++, "u8", code)
  }
  return codes.slice(0, count)
}
