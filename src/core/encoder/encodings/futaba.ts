// The one-byte control codes of Futaba's tube modules and their kin.
import { hex } from "../../bytes/buffer"
import { CR } from "../../charset/ascii"
import { GLYPH_WIDTH } from "../../charset/cells"
import { DENMARK_II } from "../../charset/national-sets"
import {
  KATAKANA,
  PC437,
  PC808,
  PC850,
  PC852,
  PC855,
  PC857,
  PC858,
  PC862,
  PC863,
  PC864,
  PC865,
  PC869,
} from "../../charset/pages"
import { EPSON_BRIGHTNESS } from "../../dialects/shared"
import { defineEncoding, type Encoding, ESC, either, inUnits, nearestLevel, recovery, setsUpTo } from "../encoding"
import { packedDots } from "./dots"

/** The arguments of a glyph's definition. */
const LONGEST_ARGUMENTS = 6
const CURSOR_PERIOD_UNIT_MS = 31
/** In every PC page, the codes from here are double-lined box parts, which hardly any till uses. */
export const FIRST_SPARE_CODE = 0xc8
/** The halves of an integral sign in PC437, and blank in Katakana. */
const FIRST_NORITAKE_GLYPH = 0xf4
const FIRST_IBM_GLYPH = 0x15
const IBM_GLYPH_ROWS = 8

/** CR ends a message. */
function futaba(): Partial<Encoding> {
  return {
    reset: recovery(hex``, LONGEST_ARGUMENTS, hex`1f`, CR),
    prepare: hex`11`,
    settings: { cursor: cell => [0x10, cell] },
  }
}

function dimmer(): Partial<Encoding> {
  return { settings: { brightness: percent => [0x04, hex`20 40 60 ff`[nearestLevel(EPSON_BRIGHTNESS, percent)]] } }
}

function terminal(): Encoding {
  return defineEncoding(futaba(), { settings: { cursorVisible: either(0x14, 0x13) } })
}

export function pdk229Aedex(): Encoding {
  return terminal()
}

export function logicControls(): Encoding {
  return defineEncoding(terminal(), dimmer(), {
    glyphSlots: {
      firstCode: FIRST_SPARE_CODE,
      count: 6,
      define: (code, columns) => [0x03, code, ...packedDots(columns)],
    },
  })
}

/** `prepare` selects the printer only to send the select command, which would otherwise show as text. */
export function logicLd9000(): Encoding {
  return defineEncoding(logicControls(), {
    reset: recovery(hex`21 23 02`, LONGEST_ARGUMENTS, hex`0d 1f`),
    prepare: hex`01 21 23 02  11`,
    pages: [PC437, PC858, PC852, PC850, PC863, PC865],
    nationalSets: setsUpTo(DENMARK_II),
    settings: { page: page => [ESC, 0x25, hex`00 03 06 02 04 05`[page]], nationalSet: set => [ESC, 0x26, set] },
  })
}

/** In IBM mode, where control codes show the glyphs. NUL begins a command here, so the CR may be its argument. */
export function ibmSurepos(): Encoding {
  const bitOf = (dot: number): number => 8 * Math.floor(dot / GLYPH_WIDTH) + GLYPH_WIDTH - 1 - (dot % GLYPH_WIDTH)
  return defineEncoding(terminal(), dimmer(), {
    reset: recovery(hex``, IBM_GLYPH_ROWS + 1, hex`0d 1f`),
    prepare: hex`00 01  11`,
    pages: [PC437, PC858, PC852, PC857, PC808, PC855, PC869, PC862, PC863, PC864, PC865, KATAKANA],
    glyphSlots: {
      firstCode: FIRST_IBM_GLYPH,
      count: 6,
      define: (code, columns) => [0x03, code, ...packedDots(columns, bitOf, IBM_GLYPH_ROWS)],
    },
    settings: { page: page => [0x02, hex`00 02 03 05 0a 04 0b 06 07 08 09 01`[page]] },
  })
}

/** Its 1F only clears the screen. A unit that a till has changed to UTC enhanced is changed back. */
export function cd7220UtcS(): Encoding {
  return defineEncoding(terminal(), { reset: recovery(hex``, 2, hex`0d 03  1b 0f 0d  1f`) })
}

export function pd1200Serial(): Encoding {
  return defineEncoding(futaba(), dimmer(), { settings: { blink: either(0x1d, 0x1c) } })
}

export function pd1200Usb(): Encoding {
  return defineEncoding(futaba(), dimmer(), { settings: { screenBlinkMs: either(0x1d, 0x1c) } })
}

/**
 * Posiflex's select command, `!#` and 02, shows as text on a display that is selected. To keep it off the
 * screen, `prepare` puts 06 before it, which makes it the command that restores the factory's lead-in.
 */
function posiflexTube(): Partial<Encoding> {
  return {
    prepare: hex`06 21 23 02  11`,
    pages: [PC437, KATAKANA],
    hasOnePageAtATime: true,
    settings: { page: page => [0x1e, page] },
  }
}

export function pd2200Futaba(): Encoding {
  return defineEncoding(terminal(), dimmer(), posiflexTube(), { reset: recovery(hex`21 23 02`, 0, hex`0d 1f`) })
}

export function pd2200Noritake(): Encoding {
  return defineEncoding(posiflexTube(), {
    reset: recovery(hex`21 23 02`, LONGEST_ARGUMENTS, hex`0d  1b 49`),
    glyphSlots: {
      firstCode: FIRST_NORITAKE_GLYPH,
      count: 2,
      define: (code, columns) => [ESC, 0x43, code, ...packedDots(columns)],
    },
    settings: {
      cursor: cell => [ESC, 0x48, cell],
      brightness: percent => [ESC, 0x4c, hex`3f 7f bf ff`[nearestLevel(hex`14 32 4b 64`, percent)]],
      cursorVisible: either(0x16, 0x15),
      cursorBlinkMs: ms => [ESC, 0x54, inUnits(2 * ms, CURSOR_PERIOD_UNIT_MS, 0x100) & 0xff],
    },
  })
}
