import { hex } from "../../bytes/buffer"
import { ETB } from "../../charset/ascii"
import { DENMARK_II } from "../../charset/national-sets"
import { DIGIT_0, DIGIT_1, defineEncoding, type Encoding, recovery, setsUpTo } from "../encoding"
import { dotColumns } from "./dots"
import { blinkArgument, epsonLevel } from "./epson"
import { FIRST_SPARE_CODE } from "./futaba"

const LONGEST_ARGUMENTS = 7

function frame(command: number, args: number[]): number[] {
  return [0x04, 0x01, command, ...args, ETB]
}

export function cd7220Dsp800(): Encoding {
  return defineEncoding({
    reset: recovery(hex`04 01 3d 32 17`, LONGEST_ARGUMENTS, hex`17 03  04 01 25 17`),
    nationalSets: setsUpTo(DENMARK_II),
    glyphSlots: {
      firstCode: FIRST_SPARE_CODE,
      count: 8,
      define: (code, columns) => frame(0x26, [code, ...dotColumns(columns)]),
    },
    holdsDark: true,
    settings: {
      cursor: cell => frame(0x50, [DIGIT_1 + cell]),
      nationalSet: set => frame(0x49, [DIGIT_0 + set]),
      brightness: percent => frame(0x41, [DIGIT_0 + epsonLevel(percent)]),
      screenBlinkMs: ms => frame(0x46, [blinkArgument(ms)]),
    },
  })
}
