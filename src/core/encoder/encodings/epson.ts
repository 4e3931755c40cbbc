// ESC/POS, and the CD5220 set that borrows from it.
import { type Buffer, hex } from "../../bytes/buffer"
import { ESC, US } from "../../charset/ascii"
import { Attribute, CELL_COUNT, GLYPH_WIDTH } from "../../charset/cells"
import { DENMARK_II } from "../../charset/national-sets"
import { KATAKANA, PC437, PC850, PC852, PC858, PC860, PC863, PC865, PC866, WINDOWS_1252 } from "../../charset/pages"
import { BLINK_UNIT_MS, EPSON_BRIGHTNESS } from "../../dialects/shared"
import {
  columnAndRow,
  DARK,
  defineEncoding,
  type Encoding,
  type GlyphSlots,
  inUnits,
  nearestLevel,
  recovery,
  setsUpTo,
} from "../encoding"
import { dotColumns } from "./dots"

/** Enough to overflow a macro that is being recorded, or to finish a glyph whose width was taken to be `=`. */
export const LONG_COMMAND = 82
const CURSOR_HOME = 0x0b
export const FIRST_GLYPH_CODE = 0x21
const HELD_DARK = 0xff
/** The most that seven data bits can carry. */
const LONGEST_BLINK = 0x7f

/** The filler is a command, so that a capture of this does not look like noise. A printer ignores it. */
export function epsonRecovery(rest: Buffer): Buffer {
  return recovery(hex`1b 3d 02`, LONG_COMMAND, rest, CURSOR_HOME)
}

export function blinkArgument(ms: number): number {
  return ms === DARK ? HELD_DARK : inUnits(ms, BLINK_UNIT_MS, LONGEST_BLINK)
}

export function epsonLevel(percent: number): number {
  return nearestLevel(EPSON_BRIGHTNESS, percent) + 1
}

export function epsonPages(numbers: Buffer, pages: string[]): Partial<Encoding> {
  return { pages, settings: { page: page => [ESC, 0x74, numbers[page]] } }
}

export function epsonGlyphs(count: number): GlyphSlots {
  return {
    firstCode: FIRST_GLYPH_CODE,
    count,
    define: (code, columns) => [ESC, 0x26, 1, code, code, GLYPH_WIDTH, ...dotColumns(columns)],
  }
}

/** What every maker's copy has. */
export function basicEpson(): Partial<Encoding> {
  return {
    prepare: hex`1f 01`,
    nationalSets: setsUpTo(DENMARK_II),
    holdsDark: true,
    settings: {
      cursor: columnAndRow(US, 0x24),
      nationalSet: set => [ESC, 0x52, set],
      glyphs: on => [ESC, 0x25, on],
      brightness: percent => [US, 0x58, epsonLevel(percent)],
      screenBlinkMs: ms => [US, 0x45, blinkArgument(ms)],
    },
  }
}

export function fullEpson(): Encoding {
  return defineEncoding(basicEpson(), {
    reset: epsonRecovery(hex`1b 3d 02  1b 40`),
    settings: { reverse: on => [US, 0x72, on], cursorVisible: on => [US, 0x43, on] },
  })
}

export function epsonMarks(): Partial<Encoding> {
  return { mark: marks => [US, marks === Attribute.Period ? 0x2e : marks === Attribute.Comma ? 0x2c : 0x3b] }
}

/** CR and ETX end the commands that take text. */
function partner(): Partial<Encoding> {
  return { reset: epsonRecovery(hex`0d 03  1b 3d 02  1b 40`), glyphSlots: epsonGlyphs(CELL_COUNT) }
}

export function partnerEpsonEncoding(): Encoding {
  const pages = [PC437, PC858, PC852, PC866, WINDOWS_1252, PC850, PC860, PC863, PC865, KATAKANA]
  return defineEncoding(fullEpson(), epsonMarks(), partner(), epsonPages(hex`00 13 06 07 10 02 03 04 05 01`, pages), {
    annunciator: (column, on) => [US, 0x23, on, column + 1],
  })
}

/** The whole-line commands are of no use here: they shut out changes of page and of single cells. */
export function partnerCd5220Encoding(): Encoding {
  return defineEncoding(partner(), {
    prepare: hex`1b 11`,
    pages: [PC437, PC858, PC852, PC866, WINDOWS_1252, KATAKANA],
    nationalSets: setsUpTo(DENMARK_II),
    settings: {
      cursor: columnAndRow(ESC, 0x6c),
      page: page => [ESC, 0x63, "APLRWJ".charCodeAt(page)],
      nationalSet: set => [ESC, 0x66, "AFGUDWISJNE".charCodeAt(set)],
      glyphs: on => [ESC, 0x25, on],
      brightness: percent => [ESC, 0x2a, nearestLevel(hex`14 28 46 64`, percent) + 1],
      cursorVisible: on => [ESC, 0x5f, on],
    },
  })
}
