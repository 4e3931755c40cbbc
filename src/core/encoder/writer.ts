// The bytes on their way to a display, and what that display has been told so far.
import type { Buffer } from "../bytes/buffer"
import { createQueue, enqueue, type Queue } from "../bytes/queue"
import type { Settings } from "./encoding"

/** A power of two, and twice what the longest step says. */
const OUTPUT_SIZE = 256

export interface Speaker {
  readonly output: Queue
  /** A setting that is left out may have any value. */
  told: Partial<Record<keyof Settings, number>>
  readonly settings: Settings
}

export function createSpeaker(settings: Settings): Speaker {
  return { output: createQueue(OUTPUT_SIZE), told: {}, settings }
}

export function sayByte(speaker: Speaker, byte: number): void {
  const { output } = speaker
  output.bytes.setAt((output.head + output.count++) & (OUTPUT_SIZE - 1), "u8", byte)
}

export function say(speaker: Speaker, phrase: number[]): void {
  for (const byte of phrase) sayByte(speaker, byte)
}

export function sayAll(speaker: Speaker, bytes: Buffer): void {
  enqueue(speaker.output, bytes, 0, bytes.length)
}

/** Says nothing to a display that knows already, or has no such setting. */
export function tell(speaker: Speaker, setting: keyof Settings, value: number): void {
  const { told } = speaker
  if (told[setting] === value) return
  told[setting] = value
  const phrase = speaker.settings[setting]
  if (phrase) say(speaker, phrase(value))
}
