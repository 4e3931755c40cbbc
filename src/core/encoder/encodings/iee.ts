import { hex } from "../../bytes/buffer"
import { CR, FIRST_HIGH_CODE } from "../../charset/ascii"
import { ISO_8859_1, ISO_8859_2, KATAKANA, PC437, PC737, PC862, PC866 } from "../../charset/pages"
import { DOT_ORDER, FIRST_GLYPH } from "../../dialects/iee"
import { BLINK_UNIT_MS } from "../../dialects/shared"
import { columnAndRow, defineEncoding, type Encoding, ESC, either, inUnits, recovery, US } from "../encoding"
import { packedDots } from "./dots"
import { epsonLevel, epsonPages, LONG_COMMAND } from "./epson"

const LONGEST_BLINK = 0x3f

/** Only `ESC @` ends its self-test, and it has no printer to mind. */
export function pdk229Iee(): Encoding {
  const pages = [PC437, ISO_8859_1, ISO_8859_2, PC866, PC737, PC862, KATAKANA]
  const belowGlyphs = pages.map(page => page.slice(0, FIRST_GLYPH - FIRST_HIGH_CODE))
  return defineEncoding(epsonPages(hex`01 05 06 03 07 04 02`, belowGlyphs), {
    reset: recovery(hex``, LONG_COMMAND, hex`1b 3d 02  1b 40`, CR),
    prepare: hex`1a`,
    glyphSlots: {
      firstCode: FIRST_GLYPH,
      count: 0x100 - FIRST_GLYPH,
      define: (code, columns) => [ESC, 0x26, 1, code, 1, ...packedDots(columns, dot => DOT_ORDER[dot])],
    },
    settings: {
      cursor: columnAndRow(US, 0x24),
      reverse: on => [US, 0x72, on],
      blink: either(0x07, 0x06),
      brightness: percent => [US, 0x58, epsonLevel(percent)],
      cursorVisible: either(0x0e, 0x0f),
      cellBlinkMs: ms => [US, 0x45, inUnits(ms, BLINK_UNIT_MS, LONGEST_BLINK)],
    },
  })
}
