// Printer data is not decoded, since the printer's commands are not ours to know. It is only searched for the
// command that selects the display.
import type { Buffer } from "../bytes/buffer"
import { ACTION, BYTES, type Command, SHAPE } from "../decode/command"
import { type Printing, Route, sendToPrinter } from "./printer"

/** Passes bytes on, as far as the next that may belong to the select command, and returns the position reached. */
export function passAndSearch(unit: Printing, bytes: Buffer, start: number, end: number): number {
  const { printer } = unit
  const { selectCommand } = printer
  let stop = end
  if (selectCommand) {
    const candidate = printer.selectMatched > 0 ? start : findCandidate(selectCommand[BYTES], bytes, start, end)
    if (candidate === start) return followSelect(unit, selectCommand, bytes, start, end)
    if (candidate > start) stop = candidate
  }
  sendToPrinter(printer, bytes, start, stop)
  return stop
}

/** Many of a receipt's commands begin like the select command. A look at their second byte keeps the run whole. */
function findCandidate(sequence: Buffer, bytes: Buffer, start: number, end: number): number {
  const first = sequence[0]
  let at = bytes.indexOf(first, start, end)
  if (sequence.length === 1) return at
  while (at >= 0 && at + 1 < end && bytes[at + 1] !== sequence[1]) at = bytes.indexOf(first, at + 1, end)
  return at
}

/** Goes a byte at a time until the select command is complete or has come to nothing. */
function followSelect(unit: Printing, select: Command, bytes: Buffer, start: number, end: number): number {
  const { printer } = unit
  const sequence = select[BYTES]
  const { length } = sequence
  const withholds = !printer.traits.printsSelect
  let matched = printer.selectMatched
  let at = start
  let complete = false
  for (; matched < length && at < end && bytes[at] === sequence[matched]; matched += 1) at += 1
  if (at < end) {
    const lastByte = select[SHAPE] as Buffer
    if (matched === length) complete = bytes[at] >= lastByte[0] && bytes[at] <= lastByte[1]
    if (complete) {
      matched = 0
      at += 1
    } else {
      const kept = matched > 1 ? restartWithin(sequence, matched) : 0
      if (withholds) sendToPrinter(printer, sequence, 0, matched - kept)
      matched = kept
    }
  }
  printer.selectMatched = matched
  if (!withholds) sendToPrinter(printer, bytes, start, at)
  // With both devices selected, the decoder has seen these bytes and knows better whether they were a command.
  if (complete && printer.route === Route.Printer) {
    const { args } = unit.decoder
    args.setAt(0, "u8", bytes[at - 1])
    select[ACTION](unit.screen, args, unit as never, 1)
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
