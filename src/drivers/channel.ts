// A serial line, whatever carries it. The enums have a 16550's numbers, so that a UART need not translate them.
import type { Queue } from "../core/bytes/queue"
import type { FrameFormat, LineSettings } from "../core/settings/line-settings"
import type { Hardware } from "./hardware"
import type { Meanwhile } from "./store"
import type { UartWiring } from "./wiring"

/** What a channel holds, each way. */
export const FIFO_SIZE = 64
/** Auto-RTS holds the sender at this level. It leaves room for the byte under way and the 16 in a PC's own FIFO. */
export const HALT_LEVEL = 44
export const RESUME_LEVEL = 16
/** From this many bytes on, a burst costs much less a byte. */
export const LONG_BURST = 16

export enum Interrupt {
  Bytes = 0x01,
  Errors = 0x04,
  PeerReady = 0x08,
}

/** Of the bytes that wait. A parity or framing error is the first one's, and `BadByte` is any one's. */
export enum Received {
  Any = 0x01,
  ParityError = 0x04,
  FramingError = 0x08,
  BadByte = 0x80,
}

/** Moves bytes that have arrived into the queue, as far as it has room. Resolves to how many bytes were waiting. */
export type Read = (queue: Queue) => Promise<number>
/** Resolves to 0 for no. A boolean would cost a second call. */
type Flag = () => Promise<number>

/** Copy into locals the closures that are called often: reading one from its field allocates. */
export interface Channel {
  readonly read: Read
  /** How many bytes have arrived. More than `FIFO_SIZE` is a false reading. */
  readonly waiting: () => Promise<number>
  /** Moves `count` of them. */
  readonly take: (queue: Queue, count: number) => Promise<void>

  /** Moves bytes from a queue, which must not be empty, as far as there is room. */
  readonly write: (queue: Queue) => Promise<void>
  readonly room: () => Promise<number>
  readonly allSent: Flag
  /** Holds back even what has been written. */
  readonly pause: (isPaused: boolean) => Promise<void>
  readonly paused: Flag
  readonly dropUnsent: () => Promise<void>

  /** Measures the clock, unless that has been done. It comes before `prepare`. */
  readonly calibrate: (rest: Meanwhile) => Promise<void>
  readonly describeClock: () => string
  /** From any state. It hears nothing until `setLine`. With `obeysPeer`, it sends only while the peer is ready. */
  readonly prepare: (interrupts: Interrupt | 0, obeysPeer: boolean) => Promise<void>
  /** False if the device is not there, or has been reset since `prepare`. */
  readonly isSetUp: () => Promise<boolean>
  /** All must have been sent. */
  readonly setLine: (line: LineSettings) => Promise<void>
  /** It spares the byte under way if the formats are of one length. */
  readonly setFormat: (format: FrameFormat) => Promise<void>

  readonly setReady: (isReady: boolean) => Promise<void>
  /** Whether the channel itself drops the ready line as it fills. The line must be quiet. */
  readonly setAutoReady: (isOn: boolean, format: FrameFormat) => Promise<void>
  readonly peerReady: Flag
  /** 0 while any channel of the device has an `Interrupt`, until `read`, `checkErrors` or `peerReady` has seen to it. */
  readonly irq: { readonly value: number }

  /** Resolves to `Received` flags, and brings the next two up to date. */
  readonly checkErrors: () => Promise<number>
  overruns: number
  /** At a rate that was not on trial. Whoever heeds this clears it. */
  sawBadByte: boolean
  isRateOnTrial: boolean
}

/** What the loop needs for the till's bytes. The rest is for a printer, an old pole, or a line that can garble. */
export type HostChannel = Omit<
  Channel,
  "waiting" | "take" | "room" | "pause" | "paused" | "dropUnsent" | "setFormat" | "peerReady"
>

/** Opens a device. What it returns opens the first channel (0) or the second (1). */
export type OpenUart = (hardware: Hardware, wiring: UartWiring) => (index: number) => Channel
