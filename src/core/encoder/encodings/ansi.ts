// The displays that act as a small VT100. A NUL cuts short any sequence that is under way.
import { hex } from "../../bytes/buffer"
import { COLUMNS } from "../../charset/cells"
import { KATAKANA, PC437, PC737, PC850, PC852, PC857, PC858, PC862, PC866 } from "../../charset/pages"
import { DIGIT_0, DIGIT_1, defineEncoding, type Encoding, ESC } from "../encoding"

/** `ESC [ row ; column H` */
function position(cell: number): number[] {
  const column = (cell % COLUMNS) + 1
  const tens = column < 10 ? [] : [DIGIT_0 + Math.floor(column / 10)]
  return [ESC, 0x5b, DIGIT_1 + Math.floor(cell / COLUMNS), 0x3b, ...tens, DIGIT_0 + (column % 10), 0x48]
}

/** One code chooses either a page or a national set, and the pages have every character of the sets. */
export function wincorBa63(): Encoding {
  return defineEncoding({
    reset: hex`00  1b 5b 32 4a`,
    prepare: hex`1b 52 30`,
    pages: [PC437, PC858, PC852, PC857, PC866, PC737, PC862, PC850, KATAKANA],
    settings: { cursor: position, page: page => [ESC, 0x52, hex`30 34 32 33 35 36 37 31 63`[page]] },
  })
}

export function textUtf8(): Encoding {
  return defineEncoding({ reset: hex`00 0c`, pages: [], utf8: true, settings: { cursor: position } })
}
