// UTF-8 in any profile. The decoder offers it only what it has found to be text, so arguments and printer data stay
// as they came. Each character goes back to the decoder as one code.
import { Buffer } from "../../bytes/buffer"
import { isAccent } from "../../charset/utf8/accents"
import { createPage } from "../../charset/utf8/page"
import { characterOfSequence, isContinuation, NO_CHARACTER, sequenceLength } from "../../charset/utf8/sequences"
import { LIMIT_MASK, OVERFLOW_MASK, OVERFLOW_SHIFT, Overflow, SHAPE, UNTRANSLATED } from "../command"
import { decodeStep } from "../decoder"
import { showLooseBytes } from "../loose-bytes"
import { beforeNextByte, type Decoding, type Grammar, type Utf8Reader } from "../state"
import { accentCode, accentLastCell, codeFor, showsGlyph, translateMessage } from "./codes"

interface Reading {
  readonly sequence: Buffer
  /** The screen's pen when it began. */
  pen: number
  readonly page: Buffer
  /** Holds a character's code on its way back to the decoder. */
  readonly code: Buffer
}

export const LONGEST_SEQUENCE = 4
/** Begins every accent that joins a letter. */
const ACCENT_LEAD = 0xcc

export function withUtf8<Profile extends Grammar>(profile: Profile): Profile {
  return Object.assign(profile, { utf8: createUtf8Reader() })
}

export function createUtf8Reader(): Utf8Reader {
  const page = createPage()
  const reading: Reading = {
    sequence: Buffer.alloc(LONGEST_SEQUENCE),
    pen: 0,
    page,
    code: Buffer.alloc(1),
  }
  return {
    take: (unit, bytes, start, end) => take(reading, unit, bytes, start, end),
    asIsEnd: (_bytes, _start, end) => end,
    translateMessage: (unit, text) => translateMessage(unit, page, text),
  }
}

function take(reading: Reading, unit: Decoding, bytes: Buffer, start: number, end: number): number {
  const { sequence } = reading
  const { decoder } = unit
  let at = start
  if (bytes === reading.code) return start
  if (decoder.sequenceLength === 0 || !isContinuation(bytes[at])) {
    if (countsAsItIs(unit, bytes[at])) return start
    sequence.setAt(0, "u8", bytes[at++])
    decoder.sequenceLength = 1
    reading.pen = unit.screen.pen
  }
  const wanted = sequenceLength(sequence[0])
  while (decoder.sequenceLength < wanted && at < end && isContinuation(bytes[at])) {
    sequence.setAt(decoder.sequenceLength++, "u8", bytes[at++])
  }
  if (decoder.sequenceLength === wanted) finish(reading, unit)
  // A macro's bytes are not the host's.
  else if (!decoder.player) {
    beforeNextByte(decoder, byte => {
      if (!isContinuation(byte)) finish(reading, unit)
    })
  }
  return at
}

function countsAsItIs(unit: Decoding, byte: number): boolean {
  const { pending, length } = unit.decoder
  const shape = pending ? (pending[SHAPE] as number) : 0
  const isFull = ((shape >> OVERFLOW_SHIFT) & OVERFLOW_MASK) === Overflow.EndsCommand && length === (shape & LIMIT_MASK)
  // A character too many is not the command's: it may be the printer's.
  return (shape & UNTRANSLATED) !== 0 || (isFull && byte !== ACCENT_LEAD)
}

function finish(reading: Reading, unit: Decoding): void {
  const { decoder, screen } = unit
  const { page, code } = reading
  const character = characterOfSequence(reading.sequence, 0, decoder.sequenceLength)
  decoder.sequenceLength = 0
  if (character === NO_CHARACTER) return
  if (!isAccent(character)) {
    // A byte that is no UTF-8 can still call up a glyph.
    const lead = reading.sequence[0]
    const isGlyph = sequenceLength(lead) === 1 && showsGlyph(screen.font, lead)
    code.setAt(0, "u8", isGlyph ? lead : codeFor(unit, page, character))
    if (decoder.pending) decodeStep(unit, code, 0, 1)
    else {
      const { pen } = screen
      screen.pen = reading.pen
      showLooseBytes(unit, code, 0, 1)
      screen.pen = pen
    }
  } else if (!decoder.pending) {
    if (!screen.stringMode) accentLastCell(unit, page, character)
  } else if (decoder.length > 0 && !decoder.overflowed) {
    accentCode(unit, page, decoder.args, decoder.length - 1, character)
  }
}
