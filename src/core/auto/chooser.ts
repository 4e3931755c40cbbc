// The unit acts as the likeliest profile, and copies the display's bytes to a journal. After a pause, or when the profile
// stumbles, the recogniser hears each of the next few commands before it is obeyed. If another profile takes the lead,
// the journal is played to it, so that the message that gave it away is shown as it was meant.
// Printer data never comes this way: the router passes it on before it asks here, and only `printer-doubt.ts` peeks.
import { Buffer } from "../bytes/buffer"
import { decode } from "../decode/decoder"
import { clearScreen } from "../screen/cursor"
import { supersedeEarlierCalls } from "../supersede"
import { TABLE_STEPS } from "../unit/router"
import type { Unit } from "../unit/unit"
import { CODES_JUDGED, createCharacterSetFinder, forgetText, judge, listenToText } from "./character-set"
import { type Choosing, dropOldest, JOURNAL_SIZE, KEPT, LONGEST_PIECE, MARGIN, replay, rewind } from "./journal"
import { adopt, believeTill, followLead } from "./lead"
import { makeLenient } from "./leniency"
import { listen, WHILE_UNSURE } from "./listening"
import { beginMessage, PAUSE_MS } from "./messages"
import { doubtSelection } from "./printer-doubt"
import { createRecogniser, isGuess, type SignatureTable } from "./recogniser"

/** In the router's steps, what it takes to hear a command, to judge a high code, and to leave for the printer and return. */
const LISTENING_STEPS = 5
const JUDGING_STEPS = 4
const LEAVING_STEPS = 3

export function startChoosing(unit: Unit, signatures: SignatureTable, pageCosts: Buffer): void {
  supersedeEarlierCalls()
  const journal = Buffer.alloc(JOURNAL_SIZE)
  const choosing: Choosing = {
    profile: unit.profile,
    journal,
    length: MARGIN,
    played: MARGIN,
    heard: MARGIN,
    messageAt: MARGIN,
    doubtAt: MARGIN,
    replayAt: MARGIN,
    attention: WHILE_UNSURE,
    finder: createCharacterSetFinder(unit, journal, pageCosts),
    groups: 0,
    group: signatures.plainText,
    isLeadDue: false,
    isPrinterInDoubt: false,
    recogniser: createRecogniser(signatures),
  }
  makeLenient(choosing)
  listenToText(choosing.finder, unit)
  const chooser = {
    silentMs: 0,
    wake: (byte: number) => {
      if (chooser.silentMs >= PAUSE_MS) beginMessage(choosing, unit, byte, chooser.silentMs)
      chooser.silentMs = -1
    },
    decode: (bytes: Buffer, start: number, end: number, steps: number, enough: number) =>
      take(choosing, unit, bytes, start, end, steps, enough),
    text: choosing.finder,
  }
  unit.chooser = chooser
}

function take(
  choosing: Choosing,
  unit: Unit,
  bytes: Buffer,
  start: number,
  end: number,
  steps: number,
  enough: number,
): number {
  const { decoder } = unit
  const { journal, finder } = choosing
  // With both devices selected, the till's commands do not come this way.
  if (unit.profile !== choosing.profile) believeTill(choosing, unit)
  if (choosing.isLeadDue) {
    choosing.isLeadDue = false
    decoder.stepsLeft = steps - TABLE_STEPS
    if (followLead(choosing, unit)) return start
  }
  if (choosing.played < choosing.length) {
    const { played } = choosing
    if (finder.isOpen && finder.judged === played) judge(finder, unit, journal, played, played + 1)
    replay(choosing, unit, steps)
    if (unit.profile !== choosing.profile) adopt(choosing, unit)
    if (finder.turnedAt) turn(choosing, unit)
    return start
  }
  if (choosing.length > 2 * KEPT) dropOldest(choosing)
  const { length } = choosing
  // Until its start has left the journal, a message gets a hearing whatever that costs.
  if (choosing.messageAt) decoder.isBehind = false
  const listens = (choosing.attention > 0 || choosing.heard > length) && !decoder.isBehind
  const offset = length - start
  let stop = end - start < LONGEST_PIECE ? end + offset : length + LONGEST_PIECE
  journal.blitAt(length, bytes, start, stop - length)

  if (listens) {
    stop = listen(choosing, unit, stop)
    decoder.stepsLeft = steps - LISTENING_STEPS
    if (choosing.groups !== choosing.recogniser.groups) {
      // Changing the profile takes a turn of its own.
      choosing.isLeadDue = true
      decoder.stepsLeft = steps - TABLE_STEPS
      return start
    }
    if (stop <= length || choosing.played < length || !unit.table.complete) return start
    unit.settings.isGuessed = isGuess(choosing.recogniser)
    decoder.isOneRun = choosing.heard === stop && choosing.recogniser.run >= stop - length
  }
  let stepsLeft = steps
  if (finder.isOpen) {
    judge(finder, unit, journal, length, Math.min(stop, length + Math.ceil(steps / JUDGING_STEPS)))
    stepsLeft -= JUDGING_STEPS * finder.codesJudged
    finder.codesJudged = 0
  }
  let reached = length
  if (!finder.turnedAt) {
    decoder.stepStart = length
    // A till that has just sent a high code may send the next at the end of the turn. Behind, judging is brief.
    if (finder.attention > 0 && finder.attention < CODES_JUDGED && !decoder.isBehind) stepsLeft -= 2 * JUDGING_STEPS
    reached = decode(unit, journal, length, stop, stepsLeft, stop < enough + offset ? stop : enough + offset)
  }
  if (listens) {
    decoder.stepsLeft -= LISTENING_STEPS
    decoder.isOneRun = false
    unit.settings.isGuessed = false
  }
  choosing.length = reached
  choosing.played = reached
  if (decoder.halted || finder.turnedAt) followUp(choosing, unit)
  return start + choosing.length - length
}

/** Sees to whatever made the decoder halt. */
function followUp(choosing: Choosing, unit: Unit): void {
  const { decoder, printer } = unit
  const { finder, recogniser, length } = choosing
  decoder.stepsLeft -= JUDGING_STEPS * finder.codesJudged
  finder.codesJudged = 0
  if (finder.turnedAt) {
    // That byte stays the caller's, who therefore keeps calling until the journal has been played.
    choosing.length = finder.turnedAt
    turn(choosing, unit)
  } else if (decoder.dropped) {
    if (choosing.attention <= 0) {
      choosing.heard = Math.max(choosing.heard, length - decoder.dropped)
      choosing.attention = 1
      decoder.stepsLeft -= LISTENING_STEPS
      recogniser.run = 0
    }
  } else if (printer.route) doubtSelection(choosing, unit)
  else if (unit.profile !== choosing.profile) believeTill(choosing, unit)
  if (printer.route) {
    choosing.heard = length
    decoder.stepsLeft -= LEAVING_STEPS
  }
  decoder.dropped = 0
}

/** UTF-8 takes fewer cells than its bytes, so the text cannot be mended where it stands. */
function turn(choosing: Choosing, unit: Unit): void {
  const { decoder, screen } = unit
  const { finder } = choosing
  finder.turnedAt = 0
  finder.isUtf8 = !finder.isUtf8
  forgetText(finder, unit)
  listenToText(finder, unit)
  screen.font.utf8Page = undefined
  decoder.onNextByte = undefined
  clearScreen(screen)
  rewind(choosing, unit)
}
