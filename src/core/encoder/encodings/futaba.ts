// The one-byte control codes of Futaba's tube modules and their kin.
import { hex } from "../../bytes/buffer"
import { CR } from "../../charset/ascii"
import { EPSON_BRIGHTNESS } from "../../dialects/shared"
import { defineEncoding, type Encoding, either, nearestLevel, recovery } from "../encoding"
import { packedDots } from "./dots"

/** The arguments of a glyph's definition. */
export const LONGEST_ARGUMENTS = 6
/** In every PC page, the codes from here are double-lined box parts, which hardly any till uses. */
export const FIRST_SPARE_CODE = 0xc8

/** CR ends a message. */
export function basicFutaba(): Partial<Encoding> {
  return {
    reset: recovery(hex``, LONGEST_ARGUMENTS, hex`1f`, CR),
    prepare: hex`11`,
    settings: { cursor: cell => [0x10, cell] },
  }
}

export function futabaDimmer(): Partial<Encoding> {
  return { settings: { brightness: percent => [0x04, hex`20 40 60 ff`[nearestLevel(EPSON_BRIGHTNESS, percent)]] } }
}

export function terminalEncoding(): Encoding {
  return defineEncoding(basicFutaba(), { settings: { cursorVisible: either(0x14, 0x13) } })
}

export function logicControlsEncoding(): Encoding {
  return defineEncoding(terminalEncoding(), futabaDimmer(), {
    glyphSlots: {
      firstCode: FIRST_SPARE_CODE,
      count: 6,
      define: (code, columns) => [0x03, code, ...packedDots(columns)],
    },
  })
}
