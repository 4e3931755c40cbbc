import { Buffer } from "../bytes/buffer"
import { FIRST_HIGH_CODE } from "./ascii"
import { ATTRIBUTES, Attribute, CODES, DETAILS, GLYPH_WIDTH } from "./cells"
import { COVERS_ASCII, GLYPH_ATTRIBUTES, GLYPH_COLUMNS, GLYPH_COUNT, GLYPHS_SIZE } from "./glyphs"
import { nationalCharacter, USA } from "./national-sets"
import { PC437 } from "./pages"
import { FOUR_TOP_BITS } from "./text-run"
import { characterOfCode } from "./utf8/page"

/** What the host's codes stand for. */
export interface Font {
  nationalSet: number
  glyphsSelected: boolean
  readonly glyphs: Buffer
  /** The characters from code 80 up, all 128: past the end of a string, the runtime reads whatever lies there. */
  codePage: string
  /** Once UTF-8 has come, it takes the code page's place. Laid out as in `utf8/page.ts`. */
  utf8Page: Buffer | undefined
  /** The code in each of the PD-2200's two glyph slots; 0 for none. */
  readonly slotCodes: Buffer
}

export function createFont(): Font {
  return {
    nationalSet: USA,
    glyphsSelected: false,
    glyphs: Buffer.alloc(GLYPHS_SIZE),
    codePage: PC437,
    utf8Page: undefined,
    slotCodes: Buffer.alloc(2),
  }
}

export function deleteAllGlyphs({ glyphs, slotCodes }: Font): void {
  if (glyphs[GLYPH_COUNT] | glyphs[COVERS_ASCII]) glyphs.fillAt(0, GLYPHS_SIZE, 0)
  slotCodes.setAt(0, "u16", 0)
}

/** Gives freshly written cells their characters or dots, which later changes to the font then leave alone. */
export function applyFont(font: Font, cells: Buffer, first: number, count: number): void {
  const { nationalSet, glyphsSelected, glyphs, codePage } = font
  const skipsAscii = !(nationalSet | glyphs[COVERS_ASCII])
  for (let cell = first, end = first + count; cell < end; cell++) {
    if (skipsAscii && cells[CODES + cell] < FIRST_HIGH_CODE) {
      let high = cells.getAt(CODES + cell, "i32") & FOUR_TOP_BITS
      while (!high) {
        cell += 4
        if (cell >= end) return
        high = cells.getAt(CODES + cell, "i32") & FOUR_TOP_BITS
      }
      cell += high & 0x8080 ? (high & 0x80 ? 0 : 1) : high & 0x800000 ? 2 : 3
      if (cell >= end) return
    }
    const code = cells[CODES + cell]
    let added = glyphsSelected ? glyphs[GLYPH_ATTRIBUTES + code] : Attribute.None
    if (added) {
      cells.blitAt(DETAILS + GLYPH_WIDTH * cell, glyphs, GLYPH_COLUMNS + GLYPH_WIDTH * code, GLYPH_WIDTH)
    } else {
      let character: number
      if (code < FIRST_HIGH_CODE) {
        character = nationalSet === USA ? code : nationalCharacter(nationalSet, code)
        if (character === code) continue
      } else if (font.utf8Page) character = characterOfCode(font.utf8Page, code)
      else character = codePage.charCodeAt(code - FIRST_HIGH_CODE)
      cells.setAt(DETAILS + GLYPH_WIDTH * cell, "u16", character)
      added = Attribute.Translated
    }
    cells.setAt(ATTRIBUTES + cell, "u8", cells[ATTRIBUTES + cell] | added)
  }
}
