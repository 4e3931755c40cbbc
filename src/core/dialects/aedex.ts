// The Aedex set: a frame is a two-byte attention code, a function, its text and CR.
import { Buffer, hex } from "../bytes/buffer"
import { COLON, DIGIT_0 } from "../charset/ascii"
import { CELL_COUNT, COLUMNS } from "../charset/cells"
import { type Action, BYTES, type Command, type Outcome, Refusal, type Shape } from "../decode/command"
import { type Decoding, setAttentionCode } from "../decode/state"
import { setTimeOfDay, showClock } from "../effects/clock"
import { startMarquee } from "../effects/marquee"
import { LOWER_ROW, type Screen, UPPER_ROW } from "../screen/screen"
import type { Showing } from "../screen/sides"
import { replaceRow } from "../screen/text"

/** One more than `hh:mm`, so that a longer text can be told from it. */
export const TIME_LIMIT = 6

/** What every maker has, keyed by the function byte alone. `upTo` gives the maker's shape for a text of some length. */
export function aedexFunctions(
  upTo: (limit: number) => Shape,
  messageLimit: number,
  stepMs: number,
): Command<Decoding>[] {
  return [
    [hex`31`, upTo(COLUMNS), "upper line", showRow(UPPER_ROW)],
    [hex`32`, upTo(COLUMNS), "lower line", showRow(LOWER_ROW)],
    [hex`34`, upTo(messageLimit), "scroll message", scrollMessage(true, stepMs)],
    [hex`36`, upTo(messageLimit), "scroll message once", scrollMessage(false, stepMs)],
    [hex`38`, upTo(2), "change attention code", changeAttentionCode],
    [hex`39`, upTo(CELL_COUNT), "both lines", showBothRows],
  ]
}

/** Puts the attention code before each function, whose byte is moved by `offset`. The rows are changed in place. */
export function framed<Part>(attentionCode: Buffer, functions: Command<Part>[], offset = 0): Command<Part>[] {
  for (const row of functions) row[BYTES] = Buffer.from([attentionCode[0], attentionCode[1], row[BYTES][0] + offset])
  return functions
}

/** Where the next frame may begin, or `end`. */
export function nextAttention(unit: Decoding, bytes: Buffer, start: number, end: number): number {
  const found = bytes.indexOf(unit.leadIn[0], start, end)
  return found < 0 ? end : found
}

export function scrollMessage(repeats: boolean, stepMs: number): Action {
  return (screen, args, _, length) => startMarquee(screen, UPPER_ROW, args.slice(0, length), repeats, stepMs)
}

export function changeAttentionCode(_: Screen, args: Buffer, unit: Decoding, length: number): Outcome {
  if (unit.decoder.isLosing) return Refusal.NotNow
  return length < 2 ? Refusal.OutOfRange : setAttentionCode(unit, args.slice(0, 2))
}

export function setAndShowTime(_: Screen, args: Buffer, unit: Decoding, length: number): Outcome {
  return isTime(args, length) && setTime(unit, args) ? showClock(unit, false) : Refusal.OutOfRange
}

/** Two digits, a colon and two digits. */
export function isTime(args: Buffer, length: number): boolean {
  if (length !== 5) return false
  for (let place = 0; place < length; place++) {
    if (place === 2 ? args[place] !== COLON : args[place] < DIGIT_0 || args[place] > DIGIT_0 + 9) return false
  }
  return true
}

/** Returns false, and leaves the clock alone, past 23:59. */
export function setTime(unit: Showing, time: Buffer): boolean {
  const hours = 10 * (time[0] - DIGIT_0) + time[1] - DIGIT_0
  const minutes = 10 * (time[3] - DIGIT_0) + time[4] - DIGIT_0
  if (hours > 23 || minutes > 59) return false
  setTimeOfDay(unit.sides, hours, minutes)
  return true
}

function showRow(row: number): Action {
  return (screen, args, _, length) => replaceRow(screen, row, args, 0, length)
}

function showBothRows(screen: Screen, args: Buffer, _: Decoding, length: number): void {
  replaceRow(screen, UPPER_ROW, args, 0, length)
  replaceRow(screen, LOWER_ROW, args, COLUMNS, length)
}
