// The rows that every command set is made of. The decoder runs them, and the command reference is generated from them.
import type { Buffer } from "../bytes/buffer"
import type { Screen } from "../screen/screen"

/**
 * Where two rows have the same bytes the later one counts. Where one row's bytes begin another's, the longer match
 * wins, so the shorter row says what becomes of a sequence that goes astray. Without one, the bytes so far and the
 * byte that did not fit are dropped, unless that is ESC.
 *
 * A row is an array because that takes less of the board's heap than an object. `Part` is what its action needs of
 * the unit; without it, a row can only be read.
 */
export type Command<Part = never> = [bytes: Buffer, shape: Shape, name: string, action: Action<Part>, kind?: Kind]

export const BYTES = 0
export const SHAPE = 1
export const NAME = 2
export const ACTION = 3
export const KIND = 4

/** What `explain` has to know of a few rows. A row's name is only ever shown. */
export enum Kind {
  Clear = 1,
  CodePage,
  /** Chooses between the display and the printer. */
  Select,
  /** Hands on what began like a frame and was none. */
  FalseStart,
}

/** `args` holds `length` bytes, and is the action's to use until it returns. */
export type Action<Part = unknown> = (screen: Screen, args: Buffer, unit: Part, length: number) => Outcome

// biome-ignore lint/suspicious/noConfusingVoidType: most actions cannot refuse, and so return nothing
export type Outcome = Refusal | void

/** Why a command did nothing. */
export enum Refusal {
  Unknown = 1,
  OutOfRange,
  /** Not in the state that the unit is in. */
  NotNow,
}

/**
 * What follows a command's bytes: a count of bytes of any value, a `text(…)`, or a buffer with the lowest and the
 * highest value of each byte. A command with a value out of range is read to its end and does nothing.
 */
export type Shape = number | Buffer

export const NO_ARGUMENTS = 0
export const ANY_BYTE = 1

/** What becomes of text beyond a command's limit. */
export enum Overflow {
  Dropped,
  /** One character too many ends the command, and is not part of it. */
  EndsCommand,
  /** The last character that fits ends the command. */
  NeverComes,
  /** The same, and it takes along a terminator that is there already. By itself, that one must do nothing. */
  LacksTerminator,
}

export const LIMIT_MASK = 0xff
export const TERMINATOR_SHIFT = 8
export const OVERFLOW_SHIFT = 16
export const OVERFLOW_MASK = 3
/** Added to a text's shape: the command also runs as soon as it is recognised, with no text, and so clears its row. */
export const CLEARS_FIRST = 1 << 18
/** Added to a text's shape: each `FS` in it is kept, and counts as a character. */
export const IN_PARTS = 1 << 19
/** Added to a text's shape: UTF-8 is left as it came, because the text is to be stored. */
export const UNTRANSLATED = 1 << 20

/** Up to `limit` characters and then a control byte. Other control bytes among them are skipped. */
export function text(limit: number, terminator: number, overflow = Overflow.Dropped): number {
  return limit | (terminator << TERMINATOR_SHIFT) | (overflow << OVERFLOW_SHIFT)
}

/** The length of a text: more than any bytes at hand. */
export const VARIES = 0x3fffffff

export function lengthOf(shape: Shape): number {
  if (typeof shape !== "number") return shape.length >> 1
  return shape > LIMIT_MASK ? VARIES : shape
}

export function unknown(): Refusal {
  return Refusal.Unknown
}
