// How much the loop may do between two looks at the UART, whose FIFO holds 64 bytes.

import type { Queue } from "../core/bytes/queue"
import { GS } from "../core/charset/ascii"
import type { LineSettings } from "../core/settings/line-settings"
import { FIFO_SIZE, LONG_BURST } from "../drivers/channel"

export interface Pace {
  /** What the rest is suited to. */
  line: LineSettings | undefined
  /** The queue is full. Either the handshake holds the till or bytes are lost anyway, so there is no FIFO to hurry back to. */
  isFlooded: boolean
  /** Of decoding. */
  steps: number
  /** The same while the till pauses, when the FIFO is known to be empty and the ports need only a look. */
  quietSteps: number
  bytes: number
  /** Of painting. */
  slices: number
  /** The same while bytes keep coming, when a short burst of them may have been left in the FIFO. */
  busySlices: number
  /** How long without a byte counts as a pause. With 0, one turn does. */
  quietMs: number
  /** While bytes keep coming, this many wait for more. */
  batch: number
  /** How long a burst of bytes puts off decoding and painting, so that none of it is lost. */
  listenMs: number
}

/** Over the baud rate, a byte's time in milliseconds. */
const BYTE_BAUD_MS = 10_000
/** Serving the ports, and a garbage collection, which comes at any moment. */
const OVERHEAD_MS = 4.5
const LONGEST_JOB_MS = 12
const STEP_MS = 0.7
/** What a look at the FIFO takes less than serving the ports. */
const SPARED_STEPS = 4
/** A step's time grows with its text, so the bytes are limited too. The slowest take 10 ms. */
const BYTES_A_TURN = 42
const SLICE_MS = 2.4

/** From this rate up, a unit can fall behind. */
const LOWEST_DENSE_BAUD = 38_400
/** Just short of a line with its command, which is decoded much faster whole than in pieces. */
const DENSE_BATCH = 23
/** The clock counts whole milliseconds, so this is between one and two. */
const QUIET_MS = 2

/** Above this rate the FIFO fills in 5.6 ms, which a job and a collection can outlast. Every turn sees a byte. */
const HIGHEST_EASY_BAUD = 57_600
const LISTEN_MS = 100
/** A little less than that time brings at 115,200 baud. */
const LISTEN_BYTES = 1088
/** After `GS`, it begins a raster image, whose width and height are at these places. */
const RASTER = 0x76
const WIDTH = 4
const HEIGHT = 6

const FLOODED_ROOM = 4 * FIFO_SIZE

const slicesIn = (jobMs: number): number => Math.max(1, Math.floor(jobMs / SLICE_MS))

function jobMsFor(room: number, baud: number): number {
  return Math.min(LONGEST_JOB_MS, (room * BYTE_BAUD_MS) / baud - OVERHEAD_MS)
}

export function createPace(): Pace {
  return {
    line: undefined,
    isFlooded: false,
    steps: 0,
    quietSteps: 0,
    bytes: 0,
    slices: 0,
    busySlices: 0,
    quietMs: 0,
    batch: 0,
    listenMs: 0,
  }
}

export function setPace(pace: Pace, line: LineSettings, { count, capacity }: Queue): void {
  const isFlooded = capacity - count < FLOODED_ROOM && line.baud > LOWEST_DENSE_BAUD
  if (line === pace.line && isFlooded === pace.isFlooded) return
  const baud = isFlooded ? LOWEST_DENSE_BAUD : line.baud
  const jobMs = jobMsFor(FIFO_SIZE, baud)
  pace.line = line
  pace.isFlooded = isFlooded
  // A flooded unit makes room for a whole FIFO each turn, which is the cheapest way to read.
  pace.steps = isFlooded ? FIFO_SIZE : Math.floor(jobMs / STEP_MS)
  pace.quietSteps = pace.steps + SPARED_STEPS
  pace.bytes = isFlooded ? FIFO_SIZE : BYTES_A_TURN
  pace.slices = slicesIn(jobMs)
  pace.busySlices = slicesIn(jobMsFor(FIFO_SIZE - LONG_BURST, baud))
  pace.quietMs = baud > HIGHEST_EASY_BAUD ? 0 : QUIET_MS
  pace.batch = baud < LOWEST_DENSE_BAUD ? 0 : DENSE_BATCH
  pace.listenMs = baud > HIGHEST_EASY_BAUD ? LISTEN_MS : 0
}

/** Whether a burst is more than listening can hold. A receipt's picture says so early, and the printer need not wait. */
export function outlastsListening({ bytes, head, count, capacity }: Queue): boolean {
  if (count > LISTEN_BYTES) return true
  const end = head + count < capacity ? head + count : capacity
  const at = bytes.indexOf(GS, head, end)
  if (at < 0 || at + HEIGHT + 2 > end || bytes[at + 1] !== RASTER) return false
  return bytes.getAt(at + WIDTH, "u16") * bytes.getAt(at + HEIGHT, "u16") > LISTEN_BYTES
}
