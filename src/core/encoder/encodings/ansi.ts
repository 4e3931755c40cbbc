// The displays that act as a small VT100. A NUL cuts short any sequence that is under way.

import { DIGIT_0, DIGIT_1, ESC } from "../../charset/ascii"
import { COLUMNS } from "../../charset/cells"

/** `ESC [ row ; column H` */
export function cursorPosition(cell: number): number[] {
  const column = (cell % COLUMNS) + 1
  const tens = column < 10 ? [] : [DIGIT_0 + Math.floor(column / 10)]
  return [ESC, 0x5b, DIGIT_1 + Math.floor(cell / COLUMNS), 0x3b, ...tens, DIGIT_0 + (column % 10), 0x48]
}
