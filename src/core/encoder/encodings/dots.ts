// A glyph's dots, in the two ways that commands carry them.
import type { Buffer } from "../../bytes/buffer"
import { GLYPH_HEIGHT, GLYPH_WIDTH } from "../../charset/cells"

const TOP_DOT = 0x40

export function dotColumns(columns: Buffer): number[] {
  return [columns[0], columns[1], columns[2], columns[3], columns[4]]
}

/** The reverse of `definePackedGlyph`. `bitOf` says which bit holds each dot, reading row by row. */
export function packedDots(columns: Buffer, bitOf?: (dot: number) => number, length = GLYPH_WIDTH): number[] {
  const bytes: number[] = []
  while (bytes.length < length) bytes.push(0)
  for (let column = 0; column < GLYPH_WIDTH; column++) {
    const dots = columns[column]
    for (let row = 0; row < GLYPH_HEIGHT; row++) {
      if (!(dots & (TOP_DOT >> row))) continue
      const dot = row * GLYPH_WIDTH + column
      const bit = bitOf ? bitOf(dot) : dot
      bytes[bit >> 3] |= 1 << (bit & 7)
    }
  }
  return bytes
}
