// The sets that take a row at a time.
import { hex } from "../../bytes/buffer"
import { DIGIT_1 } from "../../charset/ascii"
import { defineEncoding, type Encoding, type Setter } from "../encoding"

export function aedexEncoding(differences: Partial<Encoding>): Encoding {
  const rowStart: Setter = row => [0x21, 0x23, DIGIT_1 + row]
  return defineEncoding({ rowStart, rowEnd: hex`0d`, attentionCode: 0x2123 }, differences)
}
