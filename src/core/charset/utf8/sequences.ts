// From UTF-8 to the one character that a cell shows.
import type { Buffer } from "../../bytes/buffer"
import { QUESTION_MARK, SPACE } from "../ascii"

/** For a sequence that takes no cell. */
export const NO_CHARACTER = 0

const HYPHEN = 0x2d
const MINUS_SIGN = 0x2212
const BYTE_ORDER_MARK = 0xfeff

export function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80
}

/** 1 for ASCII, and for a byte that begins no sequence. */
export function sequenceLength(lead: number): number {
  if (lead < 0xc2 || lead > 0xf4) return 1
  return lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4
}

/** A sequence that is cut short, invalid or beyond a cell's 16 bits reads as a question mark. */
export function characterOfSequence(bytes: Buffer, start: number, length: number): number {
  if (length === 1 || length === 4 || length < sequenceLength(bytes[start])) return QUESTION_MARK
  let character = bytes[start] & 0x1f
  for (let at = start + 1; at < start + length; at++) character = (character << 6) | (bytes[at] & 0x3f)
  if (length === 2) return character < 0xa0 ? NO_CHARACTER : character
  const isInvalid = character < 0x800 || (character >= 0xd800 && character < 0xe000) || character >= 0xfffd
  return isInvalid ? QUESTION_MARK : plainForm(character)
}

/** Software that formats prices for a locale sends narrow spaces, direction marks and a true minus sign. */
function plainForm(character: number): number {
  const sixteen = character >> 4
  if (sixteen === 0x200) return character <= 0x200a ? SPACE : NO_CHARACTER
  if (character === 0x202f) return SPACE
  if (character === MINUS_SIGN) return HYPHEN
  const isDirectionMark = sixteen === 0x206 || (character >= 0x202a && character <= 0x202e)
  const isVariationSelector = sixteen === 0xfe0
  return isDirectionMark || isVariationSelector || character === BYTE_ORDER_MARK ? NO_CHARACTER : character
}
