import type { Piece } from "../trace/piece"

export type HintKind =
  | "no-bytes"
  | "cut-image"
  | "wrong-baud"
  | "other-command-set"
  | "ascii-digits"
  | "no-such-page"
  | "utf-8"
  | "deselected"
  | "string-mode"
  | "unfinished"

export interface Hint {
  kind: HintKind
  /** What went wrong and the way out, in one line. */
  message: string
}

/** Looks out for one kind of mistake, in bounded memory. */
export interface Lookout {
  see(piece: Piece): void
  powerCycle?(): void
  /** `isQuiet` says that the till has stopped sending, for now or for good. */
  message(isQuiet: boolean): string | undefined
}

export const offsetOf = ({ offset }: Piece): string => `at offset ${offset}`
