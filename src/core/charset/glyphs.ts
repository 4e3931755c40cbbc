// The user-defined glyphs, in one buffer, so that storing and restoring them is one copy.
import { Buffer } from "../bytes/buffer"
import { FIRST_HIGH_CODE, SPACE } from "./ascii"
import { Attribute, GLYPH_HEIGHT, GLYPH_WIDTH } from "./cells"

const CODE_COUNT = 0x100 - SPACE

/** How many codes have a glyph. */
export const GLYPH_COUNT = 0
/** Non-zero once a code below 80 has had a glyph. Until then, ASCII text need not be looked up. */
export const COVERS_ASCII = 1
/** Plus a code: `Attribute.Glyph` and the glyph's own marks, or zero if the code has none. */
export const GLYPH_ATTRIBUTES = 2 - SPACE
/** Plus five times a code: its columns, bit 6 at the top. */
export const GLYPH_COLUMNS = 2 + CODE_COUNT - GLYPH_WIDTH * SPACE
export const GLYPHS_SIZE = 2 + CODE_COUNT + GLYPH_WIDTH * CODE_COUNT

const TOP_DOT = 0x40

/** Columns past `width` are dark. */
export function defineGlyph(glyphs: Buffer, code: number, columns: Buffer, start: number, width: number): void {
  if (!glyphs[GLYPH_ATTRIBUTES + code]) glyphs.setAt(GLYPH_COUNT, "u8", glyphs[GLYPH_COUNT] + 1)
  if (code < FIRST_HIGH_CODE) glyphs.setAt(COVERS_ASCII, "u8", 1)
  glyphs.setAt(GLYPH_ATTRIBUTES + code, "u8", Attribute.Glyph)
  const first = GLYPH_COLUMNS + GLYPH_WIDTH * code
  for (let column = 0; column < GLYPH_WIDTH; column++) {
    glyphs.setAt(first + column, "u8", column < width ? columns[start + column] & 0x7f : 0)
  }
}

export function deleteGlyph(glyphs: Buffer, code: number): void {
  if (!glyphs[GLYPH_ATTRIBUTES + code]) return
  glyphs.setAt(GLYPH_ATTRIBUTES + code, "u8", Attribute.None)
  glyphs.setAt(GLYPH_COUNT, "u8", glyphs[GLYPH_COUNT] - 1)
}

/** Whether a unit that holds only `capacity` glyphs can take one for this code. */
export function hasRoomForGlyph(glyphs: Buffer, code: number, capacity: number): boolean {
  return glyphs[GLYPH_COUNT] < capacity || glyphs[GLYPH_ATTRIBUTES + code] !== Attribute.None
}

/**
 * Defines a glyph from 35 packed bits. `order` gives the bit that holds each dot, reading row by row, where bit 0 is the
 * lowest of the byte at `start`. Without it, the dots are in that very order.
 */
export function definePackedGlyph(glyphs: Buffer, code: number, bits: Buffer, start: number, order?: Buffer): void {
  const columns = Buffer.alloc(GLYPH_WIDTH)
  for (let column = 0; column < GLYPH_WIDTH; column++) {
    let dots = 0
    for (let row = 0; row < GLYPH_HEIGHT; row++) {
      const dot = row * GLYPH_WIDTH + column
      const bit = order ? order[dot] : dot
      if (bits[start + (bit >> 3)] & (1 << (bit & 7))) dots |= TOP_DOT >> row
    }
    columns.setAt(column, "u8", dots)
  }
  defineGlyph(glyphs, code, columns, 0, GLYPH_WIDTH)
}
