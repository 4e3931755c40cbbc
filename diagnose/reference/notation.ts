// How the tables' bytes and shapes are written for people.
import type { Buffer } from "../../src/core/bytes/buffer"
import {
  LIMIT_MASK,
  OVERFLOW_MASK,
  OVERFLOW_SHIFT,
  Overflow,
  type Shape,
  TERMINATOR_SHIFT,
} from "../../src/core/decode/command"

const CONTROL_NAMES: string[] =
  "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP".split(
    " ",
  )

const TEXT_ENDINGS: Record<Overflow, string> = {
  [Overflow.Dropped]: "",
  [Overflow.EndsCommand]: " or one character more",
  [Overflow.NeverComes]: " unless it is full",
  [Overflow.LacksTerminator]: " unless it is full",
}

export function toHex(bytes: ArrayLike<number>): string {
  return Array.from(bytes, byte => byte.toString(16).padStart(2, "0")).join(" ")
}

/** As manuals write a command: `ESC Q A`. */
export function toMnemonic(bytes: ArrayLike<number>): string {
  return Array.from(
    bytes,
    byte => CONTROL_NAMES[byte] ?? (byte < 0x7f ? String.fromCharCode(byte) : toHex([byte])),
  ).join(" ")
}

export function describeShape(shape: Shape): string {
  if (typeof shape !== "number") return describeRanges(shape)
  if (shape <= LIMIT_MASK) return Array(shape).fill("any").join(", ")
  const limit = shape & LIMIT_MASK
  const ending =
    toHex([(shape >> TERMINATOR_SHIFT) & 0xff]) + TEXT_ENDINGS[((shape >> OVERFLOW_SHIFT) & OVERFLOW_MASK) as Overflow]
  return limit === 0 ? `up to ${ending}` : `text of up to ${limit}, then ${ending}`
}

function describeRanges(ranges: Buffer): string {
  return Array.from({ length: ranges.length / 2 }, (_, index) => {
    const [lowest, highest] = [ranges[2 * index], ranges[2 * index + 1]]
    if (lowest === highest) return toHex([lowest])
    return lowest === 0 && highest === 0xff ? "any" : `${toHex([lowest])}–${toHex([highest])}`
  }).join(", ")
}
