// Tells the command set from the traffic. The `auto` profile, `polekit detect` and the hints all ask it.
import type { Buffer } from "../bytes/buffer"
import { CR, ESC, FIRST_HIGH_CODE, SPACE } from "../charset/ascii"
import { textRunEnd } from "../charset/text-run"
import { isContinuation, sequenceLength } from "../charset/utf8/sequences"
import {
  BEGINS_PICTURE,
  ENDS_RECEIPT,
  EVERY_GROUP,
  FAINT,
  type KnownGroups,
  LIKELY,
  SURE,
  WEIGHT_SHIFT,
} from "./signatures"

const BS = 0x08
const LF = 0x0a
const EXCLAMATION_MARK = 0x21
const AFTER_ESC = 0x80

/** With this much confidence, only groups that have fitted so far stay in the running. */
const CONVINCED = SURE >> WEIGHT_SHIFT
/** With this much, a till has shown all that it is going to, and groups that still fit are as good as each other. */
const CERTAIN = 16 * CONVINCED
/** The vote of a control byte that is nobody's: noise, or a picture for the printer. */
const STRAY = LIKELY >> 1

export interface SignatureTable extends KnownGroups {
  /** For each signature, its first byte, or the one after ESC with bit 7 set. The first that fits counts. */
  readonly keys: Buffer
  readonly commands: Buffer[]
  readonly ranges: Buffer[]
  readonly votes: number[]
  /** In the order that `auto` prefers them, and the number of each one's group. */
  readonly profiles: string[]
  readonly bits: Buffer
}

export interface Recogniser extends SignatureTable {
  /** The groups that fit; none until a signature has come. */
  groups: number
  confidence: number
  isInReceipt: boolean
  /** The vote of what was scanned last; 0 unless that was a signature. */
  vote: number
}

export function createRecogniser(table: SignatureTable): Recogniser {
  const state = { groups: 0, confidence: 0, isInReceipt: false, vote: 0 }
  Object.assign(state, table)
  return state as Recogniser
}

/** Whether more traffic could change nothing. */
export function hasDecided({ groups, confidence }: Recogniser): boolean {
  return confidence >= (groups & (groups - 1) ? CERTAIN : CONVINCED)
}

/** Takes a signature, a run of ASCII or one character. Returns the position reached, or `start` if it needs to see more. */
export function scan(recogniser: Recogniser, bytes: Buffer, start: number, end: number): number {
  const first = bytes[start]
  const lastVote = recogniser.vote
  recogniser.vote = 0
  if (first >= FIRST_HIGH_CODE) return scanHighCode(recogniser, bytes, start, end)
  if (first >= SPACE && first !== EXCLAMATION_MARK) return plainTextEnd(bytes, start, end)
  if (first === ESC && start + 1 === end) return start

  const { keys, votes } = recogniser
  const key = keyAt(bytes, start)
  const count = votes.length
  for (let row = keys.indexOf(key, 0, count); row >= 0; row = keys.indexOf(key, row + 1, count)) {
    const reached = match(recogniser.commands[row], recogniser.ranges[row], bytes, start, end)
    // Garbage repeats itself, so the same signature twice running counts once.
    if (reached > start) recogniser.vote = votes[row]
    if (reached > start && votes[row] !== lastVote) weigh(recogniser, votes[row])
    if (reached >= start) return reached
  }
  const isEveryones = first >= SPACE || first === CR || (first >= BS && first <= LF)
  if (!isEveryones) weigh(recogniser, STRAY)
  return start + 1
}

export function plainTextEnd(bytes: Buffer, start: number, end: number): number {
  const runEnd = textRunEnd(bytes, start, end)
  const mark = bytes.indexOf(EXCLAMATION_MARK, start, runEnd)
  return mark < 0 ? runEnd : mark
}

function scanHighCode(recogniser: Recogniser, bytes: Buffer, start: number, end: number): number {
  const last = start + sequenceLength(bytes[start])
  let at = start + 1
  while (at < last && at < end && isContinuation(bytes[at])) at++
  if (at < last && at === end) return start
  const { groups, utf8 } = recogniser
  if (at === last && at > start + 1) {
    if (groups === 0 || groups & utf8) weigh(recogniser, FAINT | utf8)
  } else recogniser.groups = groups & ~utf8 || recogniser.codePages
  return at
}

export function keyAt(bytes: Buffer, at: number): number {
  return bytes[at] === ESC ? bytes[at + 1] | AFTER_ESC : bytes[at]
}

/** Where the signature ends; `start` if it fits as far as the bytes go; -1 if it does not fit. */
function match(command: Buffer, ranges: Buffer, bytes: Buffer, start: number, end: number): number {
  let at = start
  for (let index = 0; index < command.length; index++) {
    if (at === end) return start
    if (bytes[at++] !== command[index]) return -1
  }
  for (let index = 0; index < ranges.length; index += 2) {
    if (at === end) return start
    const byte = bytes[at++]
    if (byte < ranges[index] || byte > ranges[index + 1]) return -1
    if (ranges[index] > 0 && ranges[index + 1] === 0xff) return at - 1
  }
  return at
}

/** A vote that agrees narrows the field. One that does not costs confidence, and takes over when none is left. */
function weigh(recogniser: Recogniser, vote: number): void {
  if (vote & (BEGINS_PICTURE | ENDS_RECEIPT)) recogniser.isInReceipt = (vote & BEGINS_PICTURE) !== 0
  if (recogniser.isInReceipt) return
  const { confidence } = recogniser
  const weight = vote >> WEIGHT_SHIFT
  const agreed = recogniser.groups & vote
  if (agreed) {
    recogniser.groups = agreed
    recogniser.confidence = confidence + weight
  } else if (confidence >= CONVINCED) return
  else if (confidence > weight) recogniser.confidence = confidence - weight
  else {
    recogniser.groups = vote & EVERY_GROUP
    recogniser.confidence = recogniser.groups ? weight : 0
  }
}
