// Glyphs drawn as text, by their codes.
import { z } from "zod"
import { UserError } from "../../common/user-error"
import { Buffer } from "../../src/core/bytes/buffer"
import { SPACE } from "../../src/core/charset/ascii"
import { GLYPH_HEIGHT, GLYPH_WIDTH } from "../../src/core/charset/cells"
import { defineGlyph, GLYPH_ATTRIBUTES, GLYPH_COLUMNS, GLYPHS_SIZE } from "../../src/core/charset/glyphs"

const FAULT = `must be ${GLYPH_HEIGHT} rows of ${GLYPH_WIDTH} dots, such as "#...#", with # for a lit one`
const dotRow = z.string(FAULT).regex(new RegExp(`^[#.]{${GLYPH_WIDTH}}$`), FAULT)
export const drawings = z.record(
  z.string(),
  z.array(dotRow, FAULT).length(GLYPH_HEIGHT, FAULT),
  "must be codes in braces",
)

type Drawings = z.output<typeof drawings>

const upTo = (count: number): number[] => [...Array(count).keys()]
const dotOf = (row: number): number => 1 << (GLYPH_HEIGHT - 1 - row)
const nameOf = (code: number): string => `0x${code.toString(16)}`

/** A code is written in hex, or as the ASCII character that its glyph replaces. */
export function glyphName(typed: string): string {
  if (/^[ -~]$/.test(typed)) return nameOf(typed.charCodeAt(0))
  if (/^0x[2-9a-f][\da-f]$/i.test(typed)) return typed.toLowerCase()
  throw new UserError(`"${typed}" is not a glyph's code. Write 0x20 to 0xff, or one ASCII character.`)
}

export function drawGlyphs(glyphs: Buffer): Drawings | undefined {
  const draw = (first: number): string[] =>
    upTo(GLYPH_HEIGHT).map(row =>
      upTo(GLYPH_WIDTH)
        .map(column => (glyphs[first + column] & dotOf(row) ? "#" : "."))
        .join(""),
    )
  const codes = upTo(0x100).filter(code => code >= SPACE && glyphs[GLYPH_ATTRIBUTES + code])
  if (codes.length === 0) return undefined
  return Object.fromEntries(codes.map(code => [nameOf(code), draw(GLYPH_COLUMNS + GLYPH_WIDTH * code)]))
}

export function defineDrawnGlyphs(drawn: Drawings): Buffer {
  const glyphs = Buffer.alloc(GLYPHS_SIZE)
  for (const [typed, rows] of Object.entries(drawn)) {
    const code = Number(glyphName(typed))
    if (glyphs[GLYPH_ATTRIBUTES + code]) throw new UserError(`The glyph ${nameOf(code)} is given twice. Keep one.`)
    const columns = upTo(GLYPH_WIDTH).map(column =>
      rows.reduce((dots, text, row) => (text[column] === "#" ? dots | dotOf(row) : dots), 0),
    )
    defineGlyph(glyphs, code, Buffer.from(columns), 0, GLYPH_WIDTH)
  }
  return glyphs
}
