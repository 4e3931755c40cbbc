// What the till sends.
import { readFileSync } from "node:fs"
import { join } from "node:path"
import { packageRoot } from "../common/package-root"
import { parseStep } from "../sim/engines/play"
import { COLUMNS } from "../src/core/charset/cells"

export interface Recording {
  readonly id: string
  readonly profile: string
  readonly bytes: Buffer
}

const CLIENT_CASES = join(packageRoot, "test/conformance/cases/clients.jsonl")

export const recordings: Recording[] = readFileSync(CLIENT_CASES, "utf8")
  .trim()
  .split("\n")
  .map(line => {
    const { id, profile, steps } = JSON.parse(line) as Omit<Recording, "bytes"> & { steps: unknown[] }
    const chunks = steps.map(parseStep).flatMap(step => ("bytes" in step ? [step.bytes] : []))
    return { id, profile, bytes: Buffer.concat(chunks) }
  })

/** The same bytes every time, from a linear congruential generator. */
function randomBytes(length: number): Buffer {
  let state = 1
  const next = (): number => {
    state = Math.imul(state, 1_664_525) + 1_013_904_223
    return state >>> 24
  }
  return Buffer.from(Array.from({ length }, next))
}

/** The dots across 80 mm paper, in bytes. */
const RASTER_WIDTH = 72

/** ESC = 1, then GS v 0 with at least this many bytes of dots. A dithered picture holds every byte value. */
export function rasterReceipt(length: number): Buffer {
  const rows = Math.ceil(length / RASTER_WIDTH)
  const header = [0x1b, 0x3d, 0x01, 0x1d, 0x76, 0x30, 0, RASTER_WIDTH, 0, rows & 0xff, rows >> 8]
  return Buffer.concat([Buffer.from(header), randomBytes(rows * RASTER_WIDTH)])
}

/** Random bytes, with half of them made control codes, and a piece of a client's recording in every block. */
export function noise(length: number): Buffer {
  const [block, piece] = [64, 24]
  const bytes = Buffer.from(randomBytes(length).map(byte => (byte & 0x20 ? byte : byte & 0x1f)))
  const traffic = Buffer.concat(recordings.map(recording => recording.bytes))
  for (let at = 0; at < length; at += block) {
    const from = at % (traffic.length - piece)
    traffic.copy(bytes, at, from, from + piece)
  }
  return bytes
}

const afterFormFeed = (upper: string, lower: string): string => `\x0c${upper}${lower}`

/** How each of these profiles is sent two whole lines. */
export const TWO_LINE_UPDATES: Record<string, (upper: string, lower: string) => string> = {
  "cd7220-cd5220": (upper, lower) => `\x1bQA${upper}\r\x1bQB${lower}\r`,
  "cd7220-escpos": afterFormFeed,
  "wpd220-escpos": afterFormFeed,
  "pd2200-epson": afterFormFeed,
  "pdk229-epson": afterFormFeed,
  "pd1200-serial": (upper, lower) => `\x11\x10\x00${upper}${lower}`,
}

/** Letters that differ in every cell from those of the update before. */
export function twoLineUpdate(profile: string, count: number): Buffer {
  const letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
  const text = (letters + letters).slice(count % letters.length)
  return Buffer.from(TWO_LINE_UPDATES[profile](text.slice(0, COLUMNS), text.slice(COLUMNS, 2 * COLUMNS)), "latin1")
}
