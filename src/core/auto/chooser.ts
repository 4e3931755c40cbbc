// Until the recogniser has decided, the unit acts as the best profile so far, and keeps the latest bytes. When another
// profile takes the lead, they are played to it, so that the message that gave it away is shown as it was meant.
// Printer data never comes this way: the router passes it on before it asks here.
import { Buffer } from "../bytes/buffer"
import { SPACE } from "../charset/ascii"
import { abandonCommand, beforeNextByte, type Decoder } from "../decode/state"
import { Route } from "../printer/printer"
import { ScrollMode } from "../screen/screen"
import { buildSomeOfTable, switchProfile, useProfile } from "../unit/reset"
import { receive } from "../unit/router"
import type { Unit } from "../unit/unit"
import { createRecogniser, hasDecided, plainTextEnd, type Recogniser, type SignatureTable, scan } from "./recogniser"

/** Half of it is kept when it fills, which is two whole screens. */
const JOURNAL_SIZE = 192
const KEPT = JOURNAL_SIZE >> 1
const LONGEST_RUN = 20

interface Chooser {
  readonly journal: Buffer
  length: number
  /** How far the recogniser has come, and whether it has yet to look at what is left. */
  scanned: number
  isScanning: boolean
  /** How far the profile in force has come. */
  played: number
  /** Up to here, whatever the bytes had for the printer or the host has been sent. */
  answered: number
  /** The last bytes stay the caller's until they have been played, so that it keeps calling. */
  borrowed: number
  /** Meanwhile the decoder's hook is kept here, or the router would show it a byte that has been played already. */
  onNextByte: Decoder["onNextByte"]
  /** The groups that the profile in force was chosen from, and its id. */
  groups: number
  id: string
  readonly recogniser: Recogniser
}

export function prepareToChoose(unit: Unit, signatures: SignatureTable): void {
  const chooser: Chooser = {
    journal: Buffer.alloc(JOURNAL_SIZE),
    length: 0,
    scanned: 0,
    isScanning: false,
    played: 0,
    answered: 0,
    borrowed: 0,
    onNextByte: undefined,
    groups: 0,
    id: unit.profile.id,
    recogniser: createRecogniser(signatures),
  }
  beforeNextByte(unit.decoder, () => {
    unit.table.complete = false
  })
  let isInStep = false
  unit.chooseProfile = (bytes, start, end) => {
    // The last step threw, and its bytes would do so again.
    if (isInStep) forgetJournal(chooser)
    if (chooser.borrowed) unit.decoder.onNextByte = chooser.onNextByte
    isInStep = true
    const reached = step(chooser, unit, bytes, start, end)
    isInStep = false
    if (chooser.borrowed) {
      chooser.onNextByte = unit.decoder.onNextByte
      unit.decoder.onNextByte = undefined
    }
    // The host or the installer may have named a profile meanwhile.
    const isOver = unit.profile.id !== chooser.id || hasDecided(chooser.recogniser)
    if (isOver && chooser.borrowed === 0) unit.chooseProfile = undefined
    unit.table.complete = !unit.chooseProfile && isBuilt(unit)
    return reached
  }
}

function forgetJournal(chooser: Chooser): void {
  chooser.length = 0
  chooser.scanned = 0
  chooser.played = 0
  chooser.answered = 0
  chooser.borrowed = 0
}

function isBuilt({ table }: Unit): boolean {
  return table.indexedCount > 0 && table.indexedCount === table.commands.length
}

function step(chooser: Chooser, unit: Unit, bytes: Buffer, start: number, end: number): number {
  if (!isBuilt(unit)) buildSomeOfTable(unit)
  else if (chooser.borrowed === 0) {
    // With both devices selected, nothing tells a receipt from the display's text.
    if (unit.printer.route === Route.Both) return route(unit, bytes, start, end)
    borrow(chooser, bytes, start, end)
  } else if (chooser.isScanning) scanSome(chooser, unit)
  else {
    if (chooser.played < chooser.length) playSome(chooser, unit)
    if (chooser.played < chooser.length) return start
    const count = Math.min(chooser.borrowed, end - start)
    chooser.borrowed -= count
    return start + count
  }
  return start
}

/** One step of the router, as if no choice were pending. */
function route(unit: Unit, bytes: Buffer, start: number, end: number): number {
  unit.table.complete = true
  return receive(unit, bytes, start, end, 1)
}

/** A control byte comes alone, so that nothing after a command that selects the printer is ever taken. */
function borrow(chooser: Chooser, bytes: Buffer, start: number, end: number): void {
  const { journal } = chooser
  // Only when it is quite full, so that what is kept does not depend on the pieces that the bytes came in.
  if (chooser.length === JOURNAL_SIZE) {
    journal.blitAt(0, journal, KEPT, KEPT)
    chooser.length = KEPT
    chooser.played = KEPT
    chooser.scanned -= KEPT
    chooser.answered -= KEPT
  }
  const room = Math.min(LONGEST_RUN, JOURNAL_SIZE - chooser.length)
  const runEnd = bytes[start] < SPACE ? start : plainTextEnd(bytes, start, Math.min(end, start + room))
  const count = Math.max(1, runEnd - start)
  journal.blitAt(chooser.length, bytes, start, count)
  chooser.length += count
  chooser.borrowed = count
  chooser.isScanning = true
}

function scanSome(chooser: Chooser, unit: Unit): void {
  const { recogniser, scanned, length } = chooser
  if (recogniser.groups !== chooser.groups) {
    followLead(chooser, unit)
    chooser.isScanning = scanned < length
    return
  }
  let reached = scan(recogniser, chooser.journal, scanned, length)
  // Bytes that came in the same piece must not undo a decision.
  if (hasDecided(recogniser)) reached = length
  chooser.scanned = reached
  chooser.isScanning = recogniser.groups !== chooser.groups || (reached > scanned && reached < length)
}

function followLead(chooser: Chooser, unit: Unit): void {
  const { groups, profiles, bits, terminals } = chooser.recogniser
  chooser.groups = groups
  for (let place = 0; place < profiles.length; place++) {
    const group = groups & (1 << bits[place])
    if (!group) continue
    const id = profiles[place]
    if (id === chooser.id) return
    const profile = unit.findProfile(id)
    if (!profile) continue
    // Finding a profile is slow, and `switchProfile` would do it again.
    useProfile(unit, profile)
    abandonCommand(unit.decoder)
    switchProfile(unit, id)
    // A till that places its text wants no scrolling, and may have said so before this unit had power.
    if (group & terminals) unit.screen.scrollMode = ScrollMode.Overwrite
    chooser.id = id
    chooser.played = 0
    return
  }
}

function playSome(chooser: Chooser, unit: Unit): void {
  const { toHost } = unit
  const toPrinter = unit.printer.queue
  const { played, answered, length } = chooser
  const printed = toPrinter.count
  const replied = toHost.count
  const reached = route(unit, chooser.journal, played, played < answered ? answered : length)
  chooser.played = reached
  if (played < answered) {
    toPrinter.count = printed
    toHost.count = replied
  } else if (toPrinter.count > printed || toHost.count > replied) chooser.answered = reached
  // An earlier receipt is over, and a stray byte in a profile that is only a guess must not begin one.
  const mayPrint = reached === length && chooser.scanned === length && chooser.recogniser.confidence > 0
  if (!mayPrint) unit.printer.route = Route.Display
}
