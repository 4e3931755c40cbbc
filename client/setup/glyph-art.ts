// Glyphs drawn as text, by their codes.
import { UserError } from "../../common/user-error"
import { Buffer } from "../../src/core/bytes/buffer"
import { SPACE } from "../../src/core/charset/ascii"
import { GLYPH_HEIGHT, GLYPH_WIDTH } from "../../src/core/charset/cells"
import { defineGlyph, GLYPH_ATTRIBUTES, GLYPH_COLUMNS } from "../../src/core/charset/glyphs"

type Drawings = Record<string, string[]>

const upTo = (count: number): number[] => [...Array(count).keys()]
const dotOf = (row: number): number => 1 << (GLYPH_HEIGHT - 1 - row)
const nameOf = (code: number): string => `0x${code.toString(16)}`

/** A code is written in hex, or as the ASCII character that its glyph replaces. */
export function glyphName(typed: string): string {
  if (/^[ -~]$/.test(typed)) return nameOf(typed.charCodeAt(0))
  if (/^0x[2-9a-f][\da-f]$/i.test(typed)) return typed.toLowerCase()
  throw new UserError(`"${typed}" is not a glyph's code. Write 0x20 to 0xff, or one ASCII character.`)
}

export function drawGlyphs(glyphs: Buffer): Drawings {
  const draw = (first: number): string[] =>
    upTo(GLYPH_HEIGHT).map(row =>
      upTo(GLYPH_WIDTH)
        .map(column => (glyphs[first + column] & dotOf(row) ? "#" : "."))
        .join(""),
    )
  const codes = upTo(0x100).filter(code => code >= SPACE && glyphs[GLYPH_ATTRIBUTES + code])
  return Object.fromEntries(codes.map(code => [nameOf(code), draw(GLYPH_COLUMNS + GLYPH_WIDTH * code)]))
}

export function defineDrawnGlyphs(glyphs: Buffer, drawings: Drawings): void {
  for (const [typed, rows] of Object.entries(drawings)) {
    const code = Number(glyphName(typed))
    if (glyphs[GLYPH_ATTRIBUTES + code]) throw new UserError(`The glyph ${nameOf(code)} is given twice. Keep one.`)
    const columns = upTo(GLYPH_WIDTH).map(column =>
      rows.reduce((dots, text, row) => (text[column] === "#" ? dots | dotOf(row) : dots), 0),
    )
    defineGlyph(glyphs, code, Buffer.from(columns), 0, GLYPH_WIDTH)
  }
}
