// The bytes on their way to a display, and what that display has been told so far.
import type { Buffer } from "../bytes/buffer"
import { createQueue, enqueue, type Queue } from "../bytes/queue"
import type { Settings } from "./encoding"

/** A power of two, and twice what the longest step writes. */
const OUTPUT_SIZE = 256

export interface Writer {
  readonly output: Queue
  /** A setting that is left out may have any value. */
  known: Partial<Record<keyof Settings, number>>
  readonly settings: Settings
}

export function createWriter(settings: Settings): Writer {
  return { output: createQueue(OUTPUT_SIZE), known: {}, settings }
}

export function writeByte(writer: Writer, byte: number): void {
  const { output } = writer
  output.bytes.setAt((output.head + output.count++) & (OUTPUT_SIZE - 1), "u8", byte)
}

export function write(writer: Writer, bytes: number[]): void {
  for (const byte of bytes) writeByte(writer, byte)
}

export function writeAll(writer: Writer, bytes: Buffer): void {
  enqueue(writer.output, bytes, 0, bytes.length)
}

/** Writes nothing for a display that knows already, or has no such setting. */
export function writeSetting(writer: Writer, setting: keyof Settings, value: number): void {
  const { known } = writer
  if (known[setting] === value) return
  known[setting] = value
  const setter = writer.settings[setting]
  if (setter) write(writer, setter(value))
}
