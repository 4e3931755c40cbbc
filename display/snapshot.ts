import type { LineSettings } from "../src/core/settings/line-settings"

/** `[row, column]`, both from 0. */
export type CellPosition = [number, number]

/** One side of the unit. */
export interface SideSnapshot {
  /** A user-defined glyph reads as U+FFFD. Blinking and a dark screen do not change the text. */
  lines: string[]
  cursor: { row: number; col: number; visible: boolean }
  brightness: number
  screenOn: boolean
  screenBlinkMs: number
  blinking: CellPosition[]
  reverse: CellPosition[]
  period: CellPosition[]
  comma: CellPosition[]
  annunciators: number[]
  /** Seven rows of `#` and `.` for each cell that shows a user-defined glyph, keyed by `row,column`. */
  glyphs: Record<string, string[]>
}

export interface DisplaySnapshot extends SideSnapshot {
  /** The second side of a double-sided unit. */
  operator?: SideSnapshot
  serial: LineSettings
  profile: string
}

export interface Snapshot extends DisplaySnapshot {
  /** Every byte passed on to the printer, as hex. */
  printer: string
  /** Every byte sent back to the host, as hex. */
  reply: string
}
