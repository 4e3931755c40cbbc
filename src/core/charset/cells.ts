// The forty cells of a screen, as three planes in one buffer, so that a run of text is one copy and one fill.
import { Buffer } from "../bytes/buffer"
import { FIRST_HIGH_CODE, QUESTION_MARK, SPACE } from "./ascii"

export const COLUMNS = 20
export const ROWS = 2
export const CELL_COUNT = COLUMNS * ROWS

export const GLYPH_WIDTH = 5
export const GLYPH_HEIGHT = 7

/** The byte that each cell was written with. It is also the character, unless the cell is `Translated` or a `Glyph`. */
export const CODES = 0
/** Each cell's `Attribute` bits. */
export const ATTRIBUTES = CELL_COUNT
/** Five bytes a cell: a `Translated` cell's code point as a u16, or a `Glyph`'s columns, bit 6 at the top. */
export const DETAILS = 2 * CELL_COUNT
export const CELLS_SIZE = DETAILS + GLYPH_WIDTH * CELL_COUNT

export enum Attribute {
  None = 0,
  Period = 0x01,
  Comma = 0x02,
  /** Lights the annunciator below the cell while it is on the lower row. */
  UnderMark = 0x04,
  Reverse = 0x08,
  Blink = 0x10,
  Translated = 0x20,
  Glyph = 0x40,
}

const GLYPH_CHARACTER = 0xfffd
/** Code 7F is no control code to a display: it shows PC437's sign. */
const DELETE = 0x7f
const HOUSE = 0x2302

export function createCells(): Buffer {
  const cells = Buffer.alloc(CELLS_SIZE)
  blankCells(cells, 0, CELL_COUNT)
  return cells
}

export function blankCells(cells: Buffer, first: number, count: number): void {
  cells.fillAt(CODES + first, count, SPACE)
  cells.fillAt(ATTRIBUTES + first, count, Attribute.None)
}

const scratch = Buffer.alloc(CELLS_SIZE)

export function moveCells(cells: Buffer, to: number, from: number, count: number): void {
  // By way of a copy, because blitAt does not allow for overlap.
  scratch.blitAt(0, cells, 0, CELLS_SIZE)
  cells.blitAt(CODES + to, scratch, CODES + from, count)
  cells.blitAt(ATTRIBUTES + to, scratch, ATTRIBUTES + from, count)
  cells.blitAt(DETAILS + GLYPH_WIDTH * to, scratch, DETAILS + GLYPH_WIDTH * from, GLYPH_WIDTH * count)
}

/** The cell's Unicode code point. */
export function characterAt(cells: Buffer, cell: number): number {
  const attributes = cells[ATTRIBUTES + cell]
  if (attributes & Attribute.Glyph) return GLYPH_CHARACTER
  if (attributes & Attribute.Translated) return cells.getAt(DETAILS + GLYPH_WIDTH * cell, "u16")
  const code = cells[CODES + cell]
  return code === DELETE ? HOUSE : code
}

/** For text that did not come from the host, and so belongs to no code page. */
export function putCharacter(cells: Buffer, cell: number, character: number): void {
  const isAscii = character < FIRST_HIGH_CODE
  cells.setAt(CODES + cell, "u8", isAscii ? character : QUESTION_MARK)
  cells.setAt(ATTRIBUTES + cell, "u8", isAscii ? Attribute.None : Attribute.Translated)
  cells.setAt(DETAILS + GLYPH_WIDTH * cell, "u16", character)
}

export function putString(cells: Buffer, first: number, text: string): void {
  const length = text.length
  for (let index = 0; index < length; index++) putCharacter(cells, first + index, text.charCodeAt(index))
}
