// The latest bytes for the display, and how far each part of `auto` has come in them.
import type { Buffer } from "../bytes/buffer"
import { decode } from "../decode/decoder"
import { abandonCommand } from "../decode/state"
import { Route } from "../printer/printer"
import { interrupt } from "../unit/router"
import type { Profile, Unit } from "../unit/unit"
import type { CharacterSetFinder } from "./character-set"
import type { Recogniser } from "./recogniser"

/** The most that is played again: three whole screens. */
export const KEPT = 144
export const LONGEST_PIECE = 64
const LONGEST_SIGNATURE = 6
export const JOURNAL_SIZE = 2 * KEPT + LONGEST_PIECE + LONGEST_SIGNATURE
/** The text before the first byte. */
export const MARGIN = 2

export interface Choosing {
  /** The one in force, as last seen. */
  profile: Profile
  readonly journal: Buffer
  // Places in the journal.
  length: number
  /** How far the profile in force has come, and the recogniser. */
  played: number
  heard: number
  /** Where the latest message began, the one that raised doubt, and what is worth playing again. */
  messageAt: number
  doubtAt: number
  replayAt: number
  /** While there is any, the recogniser listens. */
  attention: number
  readonly finder: CharacterSetFinder
  /** The groups that the profile in force was chosen from, and its own. */
  groups: number
  group: number
  /** The recogniser has changed its verdict, and the profile has yet to follow. */
  isLeadDue: boolean
  /** The printer was selected by a byte that may have been noise, and no receipt has begun. */
  isPrinterInDoubt: boolean
  readonly recogniser: Recogniser
}

const moved = (place: number, dropped: number): number => (place > dropped ? place - dropped : 0)

export function dropOldest(choosing: Choosing): void {
  const dropped = choosing.length - KEPT
  choosing.journal.blitAt(0, choosing.journal, dropped, KEPT)
  choosing.length = KEPT
  choosing.played = KEPT
  choosing.finder.judged = moved(choosing.finder.judged, dropped)
  choosing.heard = moved(choosing.heard, dropped)
  choosing.messageAt = moved(choosing.messageAt, dropped)
  choosing.doubtAt = moved(choosing.doubtAt, dropped)
  choosing.replayAt = moved(choosing.replayAt, dropped)
}

export function rewind(choosing: Choosing, { decoder }: Unit): void {
  abandonCommand(decoder)
  choosing.played = Math.max(choosing.replayAt, choosing.length - KEPT)
}

/** What the bytes had for the printer, the till or the settings has been dealt with. */
export function replay(choosing: Choosing, unit: Unit, steps: number): void {
  const { toHost, printer, decoder, settings } = unit
  const { journal, played, length } = choosing
  const printed = printer.queue.count
  const replied = toHost.count
  // Bytes that throw would do so again.
  choosing.played = length
  settings.isGuessed = true
  decoder.stepStart = played
  const reached = decode(unit, journal, played, length, steps, Math.min(length, played + LONGEST_PIECE / 2))
  if (reached < length && decoder.onNextByte) interrupt(unit, journal[reached])
  choosing.played = reached
  settings.isGuessed = false
  decoder.dropped = 0
  printer.queue.count = printed
  toHost.count = replied
  printer.route = Route.Display
}
