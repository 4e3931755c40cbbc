import { SPACE } from "../charset/ascii"
import { lengthOf, SHAPE, VARIES } from "../decode/command"
import { beginsLongRow } from "../decode/table"
import type { Unit } from "../unit/unit"
import { forgetText } from "./character-set"
import type { Choosing } from "./journal"
import { change } from "./lead"
import { CONVINCED, isGuess, read, SETTLED, STRAY, weigh } from "./recogniser"
import { EVERY_GROUP, LIKELY } from "./signatures"

// Attention is counted in bytes of text, and a command counts for several.
const COMMAND = 8
export const AFTER_PAUSE = 40
export const WHILE_UNSURE = 256

/** Lets the recogniser hear one command or run of text, and returns how far the profile may then go. */
export function listen(choosing: Choosing, unit: Unit, end: number): number {
  const { journal, length, heard, recogniser, group } = choosing
  if (heard > length) return Math.min(heard, end)
  const { pending } = unit.decoder
  const awaited = pending ? lengthOf(pending[SHAPE]) : VARIES
  const { confidence, doubt, groups } = recogniser
  // The dots of a glyph can spell anything.
  if (heard === length && awaited < VARIES && confidence >= CONVINCED) {
    choosing.heard = length + awaited - unit.decoder.length
    return Math.min(choosing.heard, end)
  }

  let reached = read(recogniser, journal, heard, end)
  let visibleEnd = end
  // The profile must get as much of a foreign command as it would if the bytes came singly.
  if (recogniser.vote && !(recogniser.vote & group) && end > length + 1) {
    visibleEnd = length + 1
    reached = read(recogniser, journal, heard, visibleEnd)
  }
  if (reached > heard) {
    if (recogniser.vote === STRAY && beginsLongRow(unit.table, journal, heard)) recogniser.vote = 0
    weigh(recogniser, journal, heard, reached)
    const { vote } = recogniser
    choosing.heard = reached
    if (vote && (!(vote & group) || isGuess(recogniser) || recogniser.confidence < SETTLED)) {
      choosing.attention = Math.max(choosing.attention, vote & EVERY_GROUP ? WHILE_UNSURE : AFTER_PAUSE)
    } else if (vote >= LIKELY && recogniser.groups === group && !recogniser.doubt && !(vote & recogniser.amounts)) {
      // Only an LED display's lamp could still say otherwise.
      choosing.attention = 0
    } else {
      if (choosing.attention > AFTER_PAUSE && recogniser.confidence >= SETTLED && !recogniser.doubt) {
        choosing.attention = AFTER_PAUSE
      }
      choosing.attention -= journal[heard] < SPACE ? COMMAND : reached - heard
    }
    if (!doubt) choosing.doubtAt = choosing.messageAt
    // Another till, whose text may be in another character set too.
    if (confidence >= CONVINCED && recogniser.groups && !(recogniser.groups & groups)) {
      choosing.replayAt = Math.max(choosing.replayAt, choosing.doubtAt)
      forgetText(choosing.finder, unit)
    }
    // The last till moved Aedex's attention code, and this one knows nothing of that.
    if (vote & group && journal[heard] > SPACE && !pending && unit.leadIn !== unit.profile.leadIn) {
      choosing.replayAt = heard
      change(choosing, unit, unit.profile)
    }
  }
  return reached > heard ? reached : visibleEnd
}
