// What a host can send to one kind of display. The one encoder runs every encoding, as the one decoder runs every table.
import { Buffer, hex } from "../bytes/buffer"
import { DIGIT_0, DIGIT_1, ESC } from "../charset/ascii"
import { COLUMNS, ROWS } from "../charset/cells"
import { PC437 } from "../charset/pages"

/** The command that gives a setting this value. */
export type Setter = (value: number) => number[]

/** A display lacks whatever is left out. A switch is 0 or 1. */
export interface Settings {
  /** Moves to a cell. */
  readonly cursor?: Setter
  /** A place in `pages`. */
  readonly page?: Setter
  readonly nationalSet?: Setter
  // Switches for the text that follows.
  readonly glyphs?: Setter
  readonly reverse?: Setter
  readonly blink?: Setter
  /** Bit n is set for row n. */
  readonly blinkingRows?: Setter
  // As in a picture.
  readonly brightness?: Setter
  readonly cursorVisible?: Setter
  readonly cursorBlinkMs?: Setter
  readonly cellBlinkMs?: Setter
  readonly screenBlinkMs?: Setter
}

/** A `screenBlinkMs`, for a display that `holdsDark`. */
export const DARK = -1

/** For an `annunciator`. */
export const EVERY_COLUMN = -1

export interface GlyphSlots {
  /** Without a `glyphs` switch, these codes are lost to text. */
  readonly firstCode: number
  readonly count: number
  readonly define: (code: number, columns: Buffer) => number[]
}

export interface Encoding {
  /** From any state to that of power-on, with a blank screen. It gives a printer behind the display nothing to print. */
  readonly reset: Buffer
  /** From the state of power-on to the one that the encoder works in. The screen stays as it is. */
  readonly prepare: Buffer
  readonly settings: Settings
  /** A display whose cursor cannot be moved takes whole rows, between this and `rowEnd`. */
  readonly rowStart: Setter | undefined
  readonly rowEnd: Buffer
  /** Two codes, the first in the high byte, that must not follow each other in text; 0 for none. */
  readonly attentionCode: number
  readonly pages: string[]
  /** A change of page also changes the text that is already there. */
  readonly hasOnePageAtATime: boolean
  /** Bit n is set if it has set n of `national-sets.ts`. */
  readonly nationalSets: number
  /** In place of pages and national sets. */
  readonly utf8: boolean
  readonly glyphSlots: GlyphSlots | undefined
  /** Goes before a character, to give it these `Attribute.Period` and `Attribute.Comma` bits. */
  readonly mark: Setter | undefined
  readonly annunciator: ((column: number, on: number) => number[]) | undefined
  readonly holdsDark: boolean
  /** For a display that takes no text: all that it can be told of these cells. */
  readonly summary: ((cells: Buffer) => number[]) | undefined
}

/** An encoding is written as its differences from a display that knows only text. Settings add up. */
export function defineEncoding(...differences: Partial<Encoding>[]): Encoding {
  const settings: Settings = {}
  const encoding: Encoding = {
    settings,
    reset: hex``,
    prepare: hex``,
    rowStart: undefined,
    rowEnd: hex``,
    attentionCode: 0,
    pages: [PC437],
    hasOnePageAtATime: false,
    nationalSets: 0,
    utf8: false,
    glyphSlots: undefined,
    mark: undefined,
    annunciator: undefined,
    holdsDark: false,
    summary: undefined,
  }
  for (const difference of differences) {
    Object.assign(settings, difference.settings ?? {})
    Object.assign(encoding, difference)
  }
  return Object.assign(encoding, { settings })
}

/**
 * A reset for a display that may be halfway through a command, or passing bytes to its printer. `select` comes first,
 * so that nothing else is printed. If a command swallows it, `count` fillers finish that command, and `rest` tries again.
 */
export function recovery(select: Buffer, count: number, rest: Buffer, filler = 0): Buffer {
  const bytes = Buffer.alloc(select.length + count + rest.length)
  bytes.blitAt(0, select, 0, select.length)
  bytes.fillAt(select.length, count, filler)
  bytes.blitAt(select.length + count, rest, 0, rest.length)
  return bytes
}

export function setsUpTo(last: number): number {
  return (2 << last) - 1
}

/** A switch whose two positions are a control code each. */
export function either(off: number, on: number): Setter {
  return value => [value ? on : off]
}

/** A command with a column and then a row, both counted from 1. */
export function columnAndRow(first: number, second: number): Setter {
  return cell => [first, second, (cell % COLUMNS) + 1, cell < COLUMNS ? 1 : ROWS]
}

/** `ESC [ row ; column H` */
export function vt100Position(cell: number): number[] {
  const column = (cell % COLUMNS) + 1
  const tens = column < 10 ? [] : [DIGIT_0 + Math.floor(column / 10)]
  return [ESC, 0x5b, DIGIT_1 + Math.floor(cell / COLUMNS), 0x3b, ...tens, DIGIT_0 + (column % 10), 0x48]
}

/** The place of the level that is nearest to `percent`. */
export function nearestLevel(percentages: Buffer, percent: number): number {
  let level = 0
  while (level + 1 < percentages.length && 2 * percent >= percentages[level] + percentages[level + 1]) level++
  return level
}

/** A time in a command's own units. It is never rounded down to 0, which means steady. */
export function inUnits(ms: number, unitMs: number, most: number): number {
  return ms > 0 ? Math.max(1, Math.min(most, Math.round(ms / unitMs))) : 0
}
