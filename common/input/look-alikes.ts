// Any bytes are a valid capture, so a file of another kind would be played as text with no word of why.
import { encodingOf } from "../files/text-encoding"

const SAMPLE_BYTES = 1024
const CONTROL_CODE = /[^\P{Cc}\t\r\n]/u

const LOOK_ALIKES = [
  { sign: /"at":\s*\d+,\s*"hex":/, kind: "a recording", wayOut: "keep one object a line, with its header first" },
  { sign: /"steps":\s*\[/, kind: "a batch of cases", wayOut: 'use "replay --batch"' },
  { sign: /(?:(?:\b|0x|\\x)(?:[0-9a-f]{2}){1,2}\b[ ,]*){4}/i, kind: "a hex dump", wayOut: "add --hex" },
]

/** A note for input that is about to be read as raw bytes, if it begins like something else. */
export function lookAlikeNote(start: Uint8Array): string | undefined {
  const text = new TextDecoder(encodingOf(start)).decode(start.subarray(0, SAMPLE_BYTES))
  const found = CONTROL_CODE.test(text) ? undefined : LOOK_ALIKES.find(({ sign }) => sign.test(text))
  return found && `This looks like ${found.kind}, but is being read as raw bytes. If it is one, ${found.wayOut}.`
}
