// On a display without marks, a period or comma gets a cell of its own, so that 4.20 never reads as 420.
import type { Buffer } from "../bytes/buffer"
import { SPACE } from "../charset/ascii"
import { ATTRIBUTES, Attribute, CODES, COLUMNS, characterAt, moveCells, putCharacter } from "../charset/cells"
import type { Picture } from "../screen/picture"

export const MARKS = Attribute.Period | Attribute.Comma

export const COMMA = 0x2c
export const PERIOD = 0x2e
const DIGIT_9 = 0x39
const NONE = -1

function isBlank(cells: Buffer, cell: number): boolean {
  return cells[CODES + cell] === SPACE && !(cells[ATTRIBUTES + cell] & (MARKS | Attribute.Glyph))
}

/** The codes from the comma to 9 are the digits, the separators and the minus sign. */
function isFigure(cells: Buffer, cell: number): boolean {
  const code = cells[CODES + cell]
  return (code >= COMMA && code <= DIGIT_9) || (cells[ATTRIBUTES + cell] & MARKS) !== 0
}

function isText(cells: Buffer, cell: number): boolean {
  return !(isFigure(cells, cell) || isBlank(cells, cell))
}

/** The nearest cell of a kind that has another, or the row's end, behind it: without it, no two things run together. */
function findSpare(cells: Buffer, cell: number, isOfKind: (cells: Buffer, cell: number) => boolean): number {
  const first = cell < COLUMNS ? 0 : COLUMNS
  const last = first + COLUMNS - 1
  // The left comes first, which keeps a column of prices aligned.
  for (let at = cell - 1; at >= first; at--) {
    if (isOfKind(cells, at) && (at === first || isOfKind(cells, at - 1))) return at
  }
  for (let at = cell + 1; at <= last; at++) {
    if (isOfKind(cells, at) && (at === last || isOfKind(cells, at + 1))) return at
  }
  return NONE
}

/** Closes up the row over a spare blank, else over a letter, else over its far end. Returns the cell after the digit. */
function makeRoom(picture: Picture, cell: number): number {
  const { cells, cursor } = picture
  const column = cell % COLUMNS
  let spare = findSpare(cells, cell, isBlank)
  if (spare === NONE) spare = findSpare(cells, cell, isText)
  if (spare === NONE) spare = cell - column + (column < COLUMNS / 2 ? COLUMNS - 1 : 0)
  if (spare < cell) {
    moveCells(cells, spare, spare + 1, cell - spare)
    if (cursor > spare && cursor <= cell) picture.cursor--
    return cell
  }
  moveCells(cells, cell + 2, cell + 1, spare - cell - 1)
  if (cursor > cell && cursor < spare) picture.cursor++
  return cell + 1
}

export function spellOutMark(picture: Picture, cell: number): void {
  const { cells } = picture
  const attributes = cells[ATTRIBUTES + cell]
  cells.setAt(ATTRIBUTES + cell, "u8", attributes & ~MARKS)
  const place = characterAt(cells, cell) === SPACE ? cell : makeRoom(picture, cell)
  putCharacter(cells, place, attributes & Attribute.Comma ? COMMA : PERIOD)
  cells.setAt(ATTRIBUTES + place, "u8", attributes & (Attribute.Reverse | Attribute.Blink))
}
