// The sets that take a row at a time.
import { hex } from "../../bytes/buffer"
import { DIGIT_1, defineEncoding, type Encoding, ESC } from "../encoding"

function aedex(differences: Partial<Encoding>): Encoding {
  return defineEncoding(
    { rowStart: row => [0x21, 0x23, DIGIT_1 + row], rowEnd: hex`0d`, attentionCode: 0x2123 },
    differences,
  )
}

/** It prints whatever is outside a frame, so an unfinished frame is ended by an empty one and not by a bare CR. */
export function pd2200Aedex(): Encoding {
  return aedex({ reset: hex`21 23 31 0d` })
}

export function cd7220Aedex(): Encoding {
  return aedex({ reset: hex`00 0d 03` })
}

/** The NULs spoil an unfinished change of attention code, which a CR would complete. */
export function pdk229Emax(): Encoding {
  return aedex({ reset: hex`00 00 00 0d` })
}

/** A unit that a till has changed to UTC standard is changed back. */
export function cd7220UtcP(): Encoding {
  return aedex({ reset: hex`00 0d 03  1b 64`, rowStart: row => [ESC, 0x75, 0x41 + row], attentionCode: 0 })
}

export function adm(): Encoding {
  return defineEncoding({
    reset: hex`00 00 03 0c`,
    rowStart: row => [0x0e + row],
    settings: { blinkingRows: rows => [rows & 1 ? 0x11 : 0x12, DIGIT_1, rows & 2 ? 0x11 : 0x12, DIGIT_1 + 1] },
  })
}
