// Epson's user-defined glyphs, which the CD5220 set shares.
import type { Buffer } from "../bytes/buffer"
import { GLYPH_WIDTH } from "../charset/cells"
import { defineGlyph, deleteGlyph, hasRoomForGlyph } from "../charset/glyphs"
import { ANY_BYTE, type Outcome, Refusal } from "../decode/command"
import { readOn } from "../decode/decoder"
import type { Decoding } from "../decode/state"
import type { Screen } from "../screen/screen"

const EVERY_CODE = 0x100

export function switchGlyphs(screen: Screen, args: Buffer): void {
  screen.font.glyphsSelected = (args[0] & 1) === 1
}

/** After the header of `ESC &`: 01, the first code and the last. */
export function defineGlyphs(_: Screen, args: Buffer, unit: Decoding): Outcome {
  return args[1] > args[2] ? Refusal.OutOfRange : readGlyphs(unit, args[1], args[2], EVERY_CODE)
}

export function deleteGlyphOfCode(screen: Screen, args: Buffer): void {
  deleteGlyph(screen.font.glyphs, args[0])
}

/**
 * The body of `ESC &`: for each code up to `last`, a width and that many columns. A glyph that is too wide or finds no
 * room is read all the same, so with no capacity at all the whole body is skipped.
 */
export function readGlyphs(unit: Decoding, code: number, last: number, capacity: number): void {
  if (code > last) return
  readOn(unit, ANY_BYTE, (screen, args) => {
    const width = args[0]
    readOn(unit, width * ANY_BYTE, (_, columns) => {
      const { glyphs } = screen.font
      if (capacity > 0 && width <= GLYPH_WIDTH && hasRoomForGlyph(glyphs, code, capacity)) {
        defineGlyph(glyphs, code, columns, 0, width)
      }
      readGlyphs(unit, code + 1, last, capacity)
    })
  })
}
