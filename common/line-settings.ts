import type { FrameFormat, LineSettings } from "../src/core/settings/line-settings"

export const FACTORY_LINE: LineSettings = { baud: 9600, format: "8N1" }

export const FRAME_FORMATS: FrameFormat[] = ["8N1", "7N1", "8E1", "7E1", "8O1", "7O1"]
export const LOWEST_BAUD = 50
export const HIGHEST_BAUD = 4_000_000

export const isBaud = (baud: unknown): baud is number =>
  typeof baud === "number" && Number.isInteger(baud) && baud >= LOWEST_BAUD && baud <= HIGHEST_BAUD

export const isFrameFormat = (format: unknown): format is FrameFormat => FRAME_FORMATS.includes(format as FrameFormat)

/** As serialport and Web Serial both take it. */
export function framingOf([dataBits, parity]: FrameFormat): { dataBits: 7 | 8; parity: "none" | "even" | "odd" } {
  return { dataBits: dataBits === "7" ? 7 : 8, parity: parity === "E" ? "even" : parity === "O" ? "odd" : "none" }
}
