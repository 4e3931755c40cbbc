// Printer data is not decoded, since the printer's commands are not ours to know. It is only searched for the select command.
import type { Buffer } from "../bytes/buffer"
import { ACTION, BYTES, type Command, SHAPE } from "../decode/command"
import { Route, type Unit } from "../unit/unit"
import { sendToPrinter } from "./printer"

/** Without a select command, the printer stays selected until the power goes. */
export function selectPrinter(unit: Unit, route: Route, selectCommand: Command | undefined): void {
  unit.route = route
  unit.selectCommand = selectCommand
  if (route) unit.decoder.halted = true
}

export function selectDisplay(unit: Unit): void {
  unit.route = Route.Display
}

/** Passes bytes on, as far as the next that may belong to the select command, and returns the position reached. */
export function passAndSearch(unit: Unit, bytes: Buffer, start: number, end: number): number {
  const { selectCommand } = unit
  let stop = end
  if (selectCommand) {
    const candidate = unit.selectMatched > 0 ? start : findCandidate(selectCommand[BYTES], bytes, start, end)
    if (candidate === start) return followSelect(unit, selectCommand, bytes, start, end)
    if (candidate > start) stop = candidate
  }
  sendToPrinter(unit, bytes, start, stop)
  return stop
}

/** A receipt is full of commands that begin like the select command, and a look at their second byte keeps the run whole. */
function findCandidate(sequence: Buffer, bytes: Buffer, start: number, end: number): number {
  const first = sequence[0]
  let at = bytes.indexOf(first, start, end)
  if (sequence.length === 1) return at
  while (at >= 0 && at + 1 < end && bytes[at + 1] !== sequence[1]) at = bytes.indexOf(first, at + 1, end)
  return at
}

/** Goes a byte at a time until the select command is complete or has come to nothing. */
function followSelect(unit: Unit, selectCommand: Command, bytes: Buffer, start: number, end: number): number {
  const sequence = selectCommand[BYTES]
  const { length } = sequence
  const withholds = !unit.profile.printsSelect
  let matched = unit.selectMatched
  let at = start
  let complete = false
  for (; matched < length && at < end && bytes[at] === sequence[matched]; matched += 1) at += 1
  if (at < end) {
    const lastByte = selectCommand[SHAPE] as Buffer
    if (matched === length) complete = bytes[at] >= lastByte[0] && bytes[at] <= lastByte[1]
    if (complete) {
      matched = 0
      at += 1
    } else {
      const kept = matched > 1 ? restartWithin(sequence, matched) : 0
      if (withholds) sendToPrinter(unit, sequence, 0, matched - kept)
      matched = kept
    }
  }
  unit.selectMatched = matched
  if (!withholds) sendToPrinter(unit, bytes, start, at)
  // With both devices selected, the decoder has seen these bytes and knows better whether they were a command.
  if (complete && unit.route === Route.Printer) {
    const { args } = unit.decoder
    args.setAt(0, "u8", bytes[at - 1])
    selectCommand[ACTION](unit.screen, args, unit, 1)
  }
  return at
}

/** After a failed match, how many of the matched bytes can still begin the sequence: `!!!` holds a second `!!`. */
function restartWithin(sequence: Buffer, matched: number): number {
  for (let kept = matched - 1; kept > 0; kept--) {
    let same = 0
    while (same < kept && sequence[same] === sequence[matched - kept + same]) same++
    if (same === kept) return kept
  }
  return 0
}
