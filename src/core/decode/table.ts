// A profile's rows, indexed as a tree so that the decoder finds a command with one look-up a byte.
import { Buffer } from "../bytes/buffer"
import { ACTION, type Action, BYTES, type Command, lengthOf, SHAPE, VARIES } from "./command"

/** An entry is `UNLISTED`, a row's number counted from 1, or `FIRST_NODE` plus the node for the next byte. */
export const UNLISTED = 0
export const FIRST_NODE = 0x80
export const NODE_SHIFT = 8

/** One for the first byte, and one for each sequence that a longer command begins with. A test holds every profile to it. */
export const NODE_LIMIT = 8
const ENTRIES_SIZE = NODE_LIMIT << NODE_SHIFT
/** A till may change the command set and carry on without a pause, so the work is cut into short steps. */
const ROWS_PER_STEP = 6

export interface Table {
  complete: boolean
  /** 256 entries a node. Node 0 is for a command's first byte. */
  readonly entries: Buffer
  commands: Command[]
  /** By a row's number, its parts in the form that is quickest to use. */
  readonly lengths: number[]
  readonly ranges: (Buffer | undefined)[]
  readonly actions: Action<never>[]
  /** For each node, the row whose bytes end there. */
  readonly shorterMatches: Buffer
  nodeCount: number
  indexedCount: number
}

export function createTable(): Table {
  return {
    complete: false,
    entries: Buffer.alloc(ENTRIES_SIZE),
    commands: [],
    // So that an unlisted byte is never run in place.
    lengths: [VARIES],
    ranges: [],
    actions: [],
    shorterMatches: Buffer.alloc(NODE_LIMIT),
    nodeCount: 1,
    indexedCount: 0,
  }
}

export function clearTable({ table, decoder }: { table: Table; decoder: { halted: boolean } }): void {
  decoder.halted = true
  table.complete = false
  table.entries.fillAt(0, ENTRIES_SIZE, UNLISTED)
  table.commands = []
  table.nodeCount = 1
  table.indexedCount = 0
}

/** Whether the two bytes at `at` begin a row of several. */
export function beginsLongRow({ entries }: Table, bytes: Buffer, at: number): boolean {
  const entry = entries[bytes[at]]
  return entry >= FIRST_NODE && entries[((entry - FIRST_NODE) << NODE_SHIFT) + bytes[at + 1]] !== UNLISTED
}

/** A command that `isWatched` is never run in place. */
export function indexSomeRows(table: Table, adapt?: (row: Command) => void, isWatched?: boolean): void {
  const end = Math.min(table.commands.length, table.indexedCount + ROWS_PER_STEP)
  for (let row = table.indexedCount; row < end; row++) {
    if (adapt) adapt(table.commands[row])
    indexRow(table, table.commands[row], row + 1)
    if (isWatched) table.lengths[row + 1] = VARIES
  }
  table.indexedCount = end
  table.complete = end === table.commands.length
}

function indexRow(table: Table, command: Command, rowNumber: number): void {
  const { entries } = table
  const bytes = command[BYTES]
  const shape = command[SHAPE]
  table.lengths[rowNumber] = lengthOf(shape)
  table.ranges[rowNumber] = typeof shape === "number" ? undefined : shape
  table.actions[rowNumber] = command[ACTION]
  const length = bytes.length
  let place = bytes[0]
  for (let next = 1; next < length; next++) {
    if (entries[place] < FIRST_NODE) {
      table.shorterMatches.setAt(table.nodeCount, "u8", entries[place])
      entries.setAt(place, "u8", FIRST_NODE + table.nodeCount++)
    }
    place = ((entries[place] - FIRST_NODE) << NODE_SHIFT) + bytes[next]
  }
  if (entries[place] < FIRST_NODE) entries.setAt(place, "u8", rowNumber)
  else table.shorterMatches.setAt(entries[place] - FIRST_NODE, "u8", rowNumber)
}
