// The one decoder. It knows no command: it matches bytes against the profile's table and gathers their arguments.
// Actions get the unit that it was given, `as never` since only the profile knows how much of it they need.
import { type Buffer, hex } from "../bytes/buffer"
import { ESC, FIRST_HIGH_CODE, FS, SPACE } from "../charset/ascii"
import { textRunEnd } from "../charset/text-run"
import {
  ACTION,
  type Action,
  BYTES,
  CLEARS_FIRST,
  type Command,
  IN_PARTS,
  KIND,
  Kind,
  LIMIT_MASK,
  lengthOf,
  NAME,
  NO_ARGUMENTS,
  OVERFLOW_MASK,
  OVERFLOW_SHIFT,
  Overflow,
  Refusal,
  SHAPE,
  type Shape,
  TERMINATOR_SHIFT,
} from "./command"
import { type Decoder, type Decoding, stumble } from "./state"
import { FIRST_NODE, NODE_SHIFT } from "./table"

const LONGEST_TEXT_RUN = 48
/** A command with a text, or one that comes in pieces, takes about this many steps' time more. */
const GATHERING_STEPS = 3

/** Lets the running command take more bytes, where its first arguments decide how long it is. */
export function readOn<Part extends Decoding>(unit: Part, shape: Shape, action: Action<Part>): void {
  const command = unit.decoder.current
  const rest: Command = command ? [command[BYTES], shape, command[NAME], action] : [hex`00 00`, shape, "", action]
  if (shape === NO_ARGUMENTS) run(unit, rest, true)
  else unit.decoder.pending = rest
}

/**
 * Takes runs of text and commands, one a step, and returns the position reached. It stops at `enough`, which must not be
 * past `end`, or after any step that the router must hear of, and leaves the steps that it did not use in `stepsLeft`.
 *
 * This loop is where the board spends its time, at 2 to 3 µs an operand or operator and some 40 µs a call.
 * So a command that has arrived whole is run in place.
 */
export function decode(
  unit: Decoding,
  bytes: Buffer,
  start: number,
  end: number,
  steps: number,
  enough: number,
): number {
  const { decoder } = unit
  const { entries, lengths, actions, ranges } = unit.table
  const { takeLooseBytes } = unit.profile
  const { args } = decoder
  let { node } = decoder
  decoder.node = 0
  decoder.halted = false
  let stepsLeft = steps
  // A prefix that was cut off goes on as if its last byte had just been read.
  let at = node ? start - 1 : start
  let entry = node ? FIRST_NODE + (node >> NODE_SHIFT) : entries[bytes[at]]
  for (;;) {
    if (decoder.pending) {
      at = gather(unit, decoder.pending, bytes, at, end)
      stepsLeft -= GATHERING_STEPS
    } else if (entry) {
      at += 1
      while (entry >= FIRST_NODE) {
        node = (entry - FIRST_NODE) << NODE_SHIFT
        if (at === end) return pauseInPrefix(decoder, node, end)
        entry = entries[node + bytes[at]]
        at += 1
      }
      const length = lengths[entry]
      if (!length) actions[entry](unit.screen, args, unit as never, 0)
      else if (at + length > end) {
        at = takeCarefully(unit, entry, node, bytes, at, end)
        stepsLeft -= GATHERING_STEPS
      } else {
        const first = bytes[at]
        const range = ranges[entry]
        if (!range || (first >= range[0] && first <= range[1])) {
          if (length === 1) {
            args.setAt(0, "u8", first)
            actions[entry](unit.screen, args, unit as never, 1)
          } else {
            args.blitAt(0, bytes, at, length)
            if (!range || isInRange(args, range, 1, length)) actions[entry](unit.screen, args, unit as never, length)
          }
        }
        at += length
      }
    } else at = takeLooseBytes(unit as never, bytes, at, end)

    stepsLeft -= 1
    if (stepsLeft <= 0 || at >= enough || decoder.halted) break
    decoder.stepStart = at
    entry = entries[bytes[at]]
  }
  decoder.stepsLeft = stepsLeft
  return at
}

export function decodeStep(unit: Decoding, bytes: Buffer, start: number, end: number): number {
  return decode(unit, bytes, start, end, 1, end)
}

/** Shows text that has been held because a frame begins like it. Where text is dropped, the frame is still awaited. */
export function endFalseStart(unit: Decoding): void {
  const { decoder, table } = unit
  const row = table.shorterMatches[decoder.node >> NODE_SHIFT]
  const command = row && table.commands[row - 1]
  if (!command || command[KIND] !== Kind.FalseStart || command[SHAPE] !== NO_ARGUMENTS || unit.screen.stringMode) return
  decoder.node = 0
  run(unit, command, true)
  unit.sides.revision += 1
}

function pauseInPrefix(decoder: Decoder, node: number, end: number): number {
  decoder.node = node
  decoder.pausedMs = 0
  decoder.halted = true
  return end
}

function isInRange(args: Buffer, ranges: Buffer, first: number, end: number): boolean {
  for (let index = first; index < end; index += 1) {
    const value = args[index]
    if (value < ranges[index + index] || value > ranges[index + index + 1]) return false
  }
  return true
}

/** The general road: for a sequence that has gone astray, a text, arguments still to come, or a profile that watches. */
function takeCarefully(unit: Decoding, entry: number, node: number, bytes: Buffer, start: number, end: number): number {
  const { decoder, table } = unit
  const row = entry || table.shorterMatches[node >> NODE_SHIFT]
  if (!row) {
    // What came before an ESC may have been a printer's parameter, and must not swallow the command.
    if (bytes[start - 1] === ESC) return start - 1
    stumble(decoder, 2)
    return start
  }
  // A shorter match leaves the byte that did not fit.
  let at = entry ? start : start - 1
  const command = table.commands[row - 1]
  const shape = command[SHAPE]
  if (shape === NO_ARGUMENTS) run(unit, command, true)
  else {
    if (typeof shape === "number" && shape & CLEARS_FIRST) run(unit, command, true)
    decoder.pending = command
    if (at < end) at = gather(unit, command, bytes, at, end)
  }
  return at
}

function gather(unit: Decoding, command: Command, bytes: Buffer, start: number, end: number): number {
  const shape = command[SHAPE]
  if (typeof shape === "number" && shape > LIMIT_MASK) return gatherText(unit, command, shape, bytes, start, end)

  const wanted = lengthOf(shape)
  const { decoder } = unit
  const { args, length } = decoder
  const count = wanted - length < end - start ? wanted - length : end - start
  args.blitAt(length, bytes, start, count)
  decoder.length = length + count
  if (length + count === wanted) run(unit, command, shape === wanted || isInRange(args, shape as Buffer, 0, wanted))
  return start + count
}

function gatherText(
  unit: Decoding,
  command: Command,
  shape: number,
  bytes: Buffer,
  start: number,
  received: number,
): number {
  let end = received
  const utf8 = bytes[start] >= FIRST_HIGH_CODE && unit.profile.utf8
  if (utf8) {
    const reached = utf8.take(unit, bytes, start, end)
    if (reached > start) return reached
    end = utf8.asIsEnd(bytes, start, end)
  }
  const { decoder } = unit
  const overflow = (shape >> OVERFLOW_SHIFT) & OVERFLOW_MASK
  const room = (shape & LIMIT_MASK) - decoder.length
  let at = textRunEnd(bytes, start, end - start < LONGEST_TEXT_RUN ? end : start + LONGEST_TEXT_RUN)
  const kept = room < at - start ? room : at - start
  decoder.args.blitAt(decoder.length, bytes, start, kept)
  decoder.length += kept

  decoder.overflowed = at - start > room
  const terminator = (shape >> TERMINATOR_SHIFT) & 0xff
  if (overflow && (overflow === Overflow.EndsCommand ? at - start > room : kept === room)) {
    at = start + kept
    if (overflow === Overflow.LacksTerminator && at < end && bytes[at] === terminator) at += 1
  } else if (at === end || bytes[at] >= SPACE) return at
  else if (bytes[at++] !== terminator) {
    if (shape & IN_PARTS && bytes[at - 1] === FS && kept < room) decoder.args.setAt(decoder.length++, "u8", FS)
    return at
  }
  run(unit, command, true)
  return at
}

function run(unit: Decoding, command: Command, inRange: boolean): void {
  const { decoder } = unit
  const { length } = decoder
  decoder.pending = undefined
  decoder.length = 0
  decoder.current = command
  const { afterCommand } = unit.profile
  const refusal = inRange ? command[ACTION](unit.screen, decoder.args, unit as never, length) : Refusal.OutOfRange
  decoder.current = undefined
  if (afterCommand) afterCommand(unit as never, command, refusal)
}
