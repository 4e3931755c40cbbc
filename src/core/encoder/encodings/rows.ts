// The sets that take a row at a time.
import { hex } from "../../bytes/buffer"
import { DIGIT_1 } from "../../charset/ascii"
import { defineEncoding, type Encoding } from "../encoding"

export function aedexEncoding(differences: Partial<Encoding>): Encoding {
  return defineEncoding(
    { rowStart: row => [0x21, 0x23, DIGIT_1 + row], rowEnd: hex`0d`, attentionCode: 0x2123 },
    differences,
  )
}
