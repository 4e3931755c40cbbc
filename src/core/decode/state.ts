import { Buffer } from "../bytes/buffer"
import { enqueue, type Queue } from "../bytes/queue"
import type { Showing } from "../screen/sides"
import { type Command, LIMIT_MASK, type Outcome } from "./command"
import { clearTable, type Table } from "./table"

export interface Decoder {
  /** The command whose arguments are awaited. */
  pending: Command | undefined
  /** Where the table's entries for the next byte begin; 0 between commands. */
  node: number
  length: number
  readonly args: Buffer
  /** The command that is running, unless it is being run in place. */
  current: Command | undefined
  /** Whether the last of its text found no room. */
  overflowed: boolean
  /** Set by whatever leaves work for the router: a new route or table, a reply or a hook. */
  halted: boolean
  stepsLeft: number
  /** Where the latest step began, in case it throws. */
  stepStart: number
  /** Runs before the next byte from the host is taken, and is shown it. */
  onNextByte: ((byte: number) => void) | undefined
  /** Stands in for the host until that byte. It is given the time that has passed, and says if work is left. */
  player: ((ms: number) => boolean) | undefined
  /** How many bytes of a UTF-8 character have come. */
  sequenceLength: number
  /** How long the till has been silent after what may be the start of a command. */
  pausedMs: number
  /** How many bytes the latest step dropped as no command of the profile's. `auto` reads it, and resets it. */
  dropped: number
  /** Bytes have piled up, so `auto` does no more than decode the rest of their message. It clears this itself. */
  isBehind: boolean
  /** A flood has cost the display bytes since the till last paused, so a command may be the halves of two. */
  isLosing: boolean
  /** `auto` has found the bytes at hand to be one run, so if it begins as ASCII it needs no second scan. */
  isOneRun: boolean
}

/** What the decoder asks of a profile, besides its rows. */
export interface Grammar<Part = never> {
  /** Takes bytes that begin no command, at least one, and returns the position reached. */
  readonly takeLooseBytes: (unit: Part, bytes: Buffer, start: number, end: number) => number
  readonly afterCommand: ((unit: Part, command: Command, outcome: Outcome) => void) | undefined
  /** Without one, text is in the code page. */
  utf8: Utf8Reader | undefined
}

export interface Utf8Reader {
  /** Takes up to one character and returns the position reached: `start` if the byte there is to count as it is. */
  readonly take: (unit: Decoding, bytes: Buffer, start: number, end: number) => number
  /** How far the bytes then count as they are, at most. */
  readonly asIsEnd: (bytes: Buffer, start: number, end: number) => number
  readonly translateMessage: (unit: Decoding, text: Buffer) => Buffer
}

/** The part of a unit that takes the host's bytes and answers them. */
export interface Decoding extends Showing {
  readonly decoder: Decoder
  readonly table: Table
  readonly profile: Grammar
  readonly toHost: Queue
  /** The two bytes that begin an Aedex frame, or end a PD-2200's pass-through. */
  leadIn: Buffer
}

export function createDecoder(): Decoder {
  return {
    stepStart: 0,
    pending: undefined,
    onNextByte: undefined,
    node: 0,
    length: 0,
    args: Buffer.alloc(LIMIT_MASK),
    current: undefined,
    overflowed: false,
    halted: false,
    stepsLeft: 0,
    player: undefined,
    sequenceLength: 0,
    pausedMs: 0,
    dropped: 0,
    isBehind: false,
    isLosing: false,
    isOneRun: false,
  }
}

export function abandonCommand(decoder: Decoder): void {
  decoder.pending = undefined
  decoder.node = 0
  decoder.length = 0
  decoder.sequenceLength = 0
}

export function stumble(decoder: Decoder, dropped: number): void {
  decoder.dropped = dropped
  decoder.halted = true
}

/** Has `hook` run before the host's next byte is taken, in place of any earlier hook. */
export function beforeNextByte(decoder: Decoder, hook: Decoder["onNextByte"]): void {
  decoder.onNextByte = hook
  decoder.halted = true
}

/** For a lead-in that the profile's rows begin with. */
export function setAttentionCode(unit: Decoding, code: Buffer): void {
  unit.leadIn = code
  clearTable(unit)
}

/** The router keeps room for whatever one step can send. */
export function reply(unit: Decoding, bytes: Buffer, start = 0, end: number = bytes.length): void {
  enqueue(unit.toHost, bytes, start, end - start)
  unit.decoder.halted = true
}

export function replyByte(unit: Decoding, byte: number): void {
  reply(unit, Buffer.from([byte]))
}
