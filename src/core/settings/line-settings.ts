// Types only: this file becomes part of the package's library.d.ts.

/** Data bits, parity and stop bits. */
export type FrameFormat = "8N1" | "7N1" | "8E1" | "7E1" | "8O1" | "7O1"

export interface LineSettings {
  readonly baud: number
  readonly format: FrameFormat
}
