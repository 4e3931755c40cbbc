// Tells the command set from the traffic, and never for good. The `auto` profile, `polekit detect` and the hints all ask it.
import type { Buffer } from "../bytes/buffer"
import { CR, DIGIT_0, ESC, FIRST_HIGH_CODE, LF, SPACE } from "../charset/ascii"
import { textRunEnd } from "../charset/text-run"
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
const EXCLAMATION_MARK = 0x21
const COMMA = 0x2c
const DIGIT_9 = 0x39
const AFTER_ESC = 0x80

/** With this much confidence, a verdict is more than a guess. */
export const CONVINCED = SURE >> WEIGHT_SHIFT
/** Confidence goes no higher, so two sure signatures of another set, or three likely ones, always win. */
export const SETTLED = (SURE + LIKELY) >> WEIGHT_SHIFT
/** What the rivals lose by a signature that they share with the leader. */
const FADING = 4
/** The vote of a control byte that is nobody's: noise, or a picture for the printer. */
export const STRAY = 1 << WEIGHT_SHIFT
/** After this many strays a message is garbage, until a word's length of text comes. */
const GARBAGE = 4
const WORD_LENGTH = 8
/** Fewer letters may be the rest of a command. */
const WORDY = 4

/** A row is a signature's vote as an i32, how many bytes follow its first, and the lowest and highest value of each. */
export const RANGE_COUNT = 4
export const ROW_SIZE = 15

export interface SignatureTable extends KnownGroups {
  /** For each row, its first byte, or the one after ESC with bit 7 set. The first that fits counts. */
  readonly keys: Buffer
  readonly rows: Buffer
  /** In the order that `auto` prefers them, and the number of each one's group. */
  readonly profiles: string[]
  readonly bits: Buffer
}

export interface Recogniser extends SignatureTable {
  /** Of what was read last; 0 unless that was a signature or a stray. */
  vote: number
  /** The groups that fit, of which the lowest leads; none until a signature has come. */
  groups: number
  confidence: number
  /** The groups that fit the signatures that have lately gone against the leader, and the weight of those. */
  rivals: number
  doubt: number
  /** The verdict as it was when the traffic last made sense. */
  soundGroups: number
  soundConfidence: number
  /** How much text has come since the last control byte. */
  run: number
  strays: number
  isInReceipt: boolean
  /** The till has sent words, so it has more than digits to show. */
  isWordy: boolean

  // Of the message so far.
  /** The groups that all its signatures fit. */
  fitting: number
  /** Since its last signature. */
  digits: number
  letters: number
  hasSense: boolean
  isGarbled: boolean
}

function forgetMessage(recogniser: Recogniser): void {
  recogniser.run = 0
  recogniser.strays = 0
  recogniser.isInReceipt = false
  recogniser.fitting = EVERY_GROUP
  recogniser.digits = 0
  recogniser.letters = 0
  recogniser.hasSense = false
  recogniser.isGarbled = false
}

export function createRecogniser(table: SignatureTable): Recogniser {
  const { keys, rows, profiles, bits, plainText, amounts, wordy, framed, terminals, countsFromZero } = table
  const recogniser = {
    keys,
    rows,
    profiles,
    bits,
    plainText,
    amounts,
    wordy,
    framed,
    terminals,
    countsFromZero,
  } as Recogniser
  recogniser.vote = 0
  recogniser.rivals = 0
  recogniser.isWordy = false
  believe(recogniser, 0, 0)
  trust(recogniser)
  forgetMessage(recogniser)
  return recogniser
}

/** As a bit. With no signature yet, it is plain text. */
export function leaderOf({ groups, plainText }: Recogniser): number {
  return groups & -groups || plainText
}

/** Whether the verdict is too young, or the latest bytes too odd, to be trusted with more than the screen. */
export function isGuess({ confidence, strays, isInReceipt }: Recogniser): boolean {
  return confidence < CONVINCED || strays > 1 || isInReceipt
}

/** Reads a signature, a run of text or one other byte. Returns the position reached, or `start` if it needs to see more. */
export function read(recogniser: Recogniser, bytes: Buffer, start: number, end: number): number {
  const first = bytes[start]
  recogniser.vote = 0
  // Within text, `!#` is more likely an item's name than a frame.
  if (first >= SPACE && (first !== EXCLAMATION_MARK || recogniser.run)) return textRunEnd(bytes, start, end)
  if (first === ESC && start + 1 === end) return start

  const { keys, rows } = recogniser
  const key = keyAt(bytes, start)
  const count = keys.length
  for (let row = keys.indexOf(key, 0, count); row >= 0; row = keys.indexOf(key, row + 1, count)) {
    const reached = match(rows, row * ROW_SIZE + RANGE_COUNT, bytes, start, end)
    if (reached > start) recogniser.vote = rows.getAt(row * ROW_SIZE, "i32")
    if (reached >= start) return reached
  }
  // Tills of every kind pad with NUL.
  if (first && first < SPACE && first !== CR && (first < BS || first > LF)) recogniser.vote = STRAY
  return start + 1
}

export function keyAt(bytes: Buffer, at: number): number {
  return bytes[at] === ESC ? bytes[at + 1] | AFTER_ESC : bytes[at]
}

/** Where the signature ends; `start` if it fits as far as the bytes go; -1 if it does not fit. */
function match(rows: Buffer, place: number, bytes: Buffer, start: number, end: number): number {
  const last = start + rows[place]
  for (let at = start + 1, range = place + 1; at <= last; at += 1, range += 2) {
    if (at === end) return start
    const byte = bytes[at]
    const highest = rows[range + 1]
    if (byte > highest || byte < rows[range]) return -1
    if (highest === 0xff && rows[range]) return at
  }
  return last + 1
}

/** Counts what `read` has just read. */
export function weigh(recogniser: Recogniser, bytes: Buffer, start: number, end: number): void {
  const { vote } = recogniser
  const first = bytes[start]
  if (!vote && first >= SPACE) {
    weighText(recogniser, bytes, start, end)
    return
  }
  recogniser.run = 0
  if (vote & (BEGINS_PICTURE | ENDS_RECEIPT)) recogniser.isInReceipt = (vote & BEGINS_PICTURE) !== 0
  if (vote & ENDS_RECEIPT) recogniser.strays = 0
  if (vote & EVERY_GROUP) {
    // Nothing before the first can have been its command.
    const opens = recogniser.fitting === EVERY_GROUP && !recogniser.strays
    recogniser.fitting &= vote
    recogniser.digits = 0
    recogniser.letters = 0
    if (recogniser.isInReceipt) return
    if (recogniser.strays >= GARBAGE) {
      if (vote < SURE) return
      // The garbage may be over. If it goes on, this is taken back with the rest.
      recogniser.strays = GARBAGE >> 1
      recogniser.isGarbled = false
    }
    takeVote(recogniser, opens && vote < LIKELY ? vote + FAINT : vote)
    // Noise seldom spells a command of several bytes.
    if (!recogniser.strays && (first === ESC || vote >= SURE)) trust(recogniser)
  } else if (vote) {
    // A printer's command says that what seemed another set's was a receipt.
    if (vote !== STRAY) recogniser.doubt = 0
    countStray(recogniser)
  } else if (first === CR && recogniser.fitting === EVERY_GROUP) weighAmount(recogniser)
}

function weighText(recogniser: Recogniser, bytes: Buffer, start: number, end: number): void {
  // Noise has long runs of high codes, and seldom of ASCII.
  recogniser.run = bytes[start] < FIRST_HIGH_CODE ? recogniser.run + end - start : 1
  if (recogniser.run >= WORD_LENGTH) {
    recogniser.strays = 0
    recogniser.hasSense = true
    trust(recogniser)
  }
  for (let at = start; at < end && recogniser.letters < WORDY; at += 1) {
    const byte = bytes[at]
    if (byte >= DIGIT_0 && byte <= DIGIT_9) recogniser.digits += 1
    else if (byte > DIGIT_9 || (byte > SPACE && byte < COMMA)) {
      recogniser.letters += 1
      if (recogniser.letters === WORDY && !recogniser.strays) hearWords(recogniser)
    }
  }
}

function hearWords(recogniser: Recogniser): void {
  const { amounts } = recogniser
  const others = recogniser.fitting & recogniser.wordy
  recogniser.isWordy = true
  if (recogniser.rivals === amounts) recogniser.doubt = 0
  if (recogniser.groups === amounts && others) believe(recogniser, others, LIKELY >> WEIGHT_SHIFT)
}

/** Only an LED display is sent nothing but figures. Any other would keep the tail of a longer amount. */
function weighAmount(recogniser: Recogniser): void {
  const { amounts } = recogniser
  if (!recogniser.digits || recogniser.letters || !(recogniser.fitting & amounts)) return
  recogniser.digits = 0
  if (!recogniser.isWordy && recogniser.groups & amounts) recogniser.groups = amounts
  if (!recogniser.isWordy || recogniser.groups === amounts) takeVote(recogniser, FAINT | amounts)
  else if (recogniser.fitting === EVERY_GROUP) challenge(recogniser, LIKELY | amounts, SETTLED)
}

function countStray(recogniser: Recogniser): void {
  recogniser.strays += 1
  if (recogniser.strays !== GARBAGE) return
  recogniser.isGarbled = true
  recant(recogniser)
}

function trust(recogniser: Recogniser): void {
  recogniser.soundGroups = recogniser.groups
  recogniser.soundConfidence = recogniser.confidence
}

function recant(recogniser: Recogniser): void {
  believe(recogniser, recogniser.soundGroups, recogniser.soundConfidence)
}

/** A vote that agrees narrows the field. Once the verdict is settled, only a sure one can narrow the leader out. */
export function takeVote(recogniser: Recogniser, vote: number): void {
  const { groups, confidence } = recogniser
  const agreed = groups & vote
  if (!agreed || !(agreed & -groups & groups || confidence < SETTLED || vote >= SURE)) {
    challenge(recogniser, vote, confidence)
    return
  }
  recogniser.groups = agreed
  if (confidence < SETTLED) recogniser.confidence = Math.min(confidence + (vote >> WEIGHT_SHIFT), SETTLED)
  if (recogniser.doubt) recogniser.doubt = recogniser.rivals & vote ? Math.max(0, recogniser.doubt - FADING) : 0
}

/** Votes against the leader add up for as long as they agree with each other. */
function challenge(recogniser: Recogniser, vote: number, needed: number): void {
  if (recogniser.doubt && !(recogniser.rivals & vote)) {
    recogniser.doubt = 0
    countStray(recogniser)
    if (recogniser.strays >= GARBAGE) return
  }
  const { doubt } = recogniser
  recogniser.rivals = vote & (doubt ? recogniser.rivals : EVERY_GROUP)
  recogniser.doubt = doubt + (vote >> WEIGHT_SHIFT)
  if (recogniser.doubt >= needed) believe(recogniser, recogniser.rivals, Math.min(recogniser.doubt, SETTLED))
}

export function believe(recogniser: Recogniser, groups: number, confidence: number): void {
  recogniser.groups = groups
  recogniser.confidence = confidence
  recogniser.doubt = 0
}

/** For a pause of the till's. What is left of a picture or of noise ends with it, and so does a guess that they prompted. */
export function endMessage(recogniser: Recogniser): void {
  const { digits, letters } = recogniser
  // Noise is never all figures, and some LED tills put odd codes before theirs.
  const isSound = recogniser.strays
    ? digits && !letters && !recogniser.isGarbled
    : digits || letters === WORDY || recogniser.confidence >= CONVINCED
  if (isSound) {
    weighAmount(recogniser)
    trust(recogniser)
  } else if (recogniser.groups !== recogniser.soundGroups) recant(recogniser)
  if (recogniser.isGarbled && !recogniser.groups) recogniser.isWordy = false
  forgetMessage(recogniser)
}
