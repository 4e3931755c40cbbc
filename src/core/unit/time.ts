import { ROWS } from "../charset/cells"
import { endFalseStart } from "../decode/decoder"
import { DAY_MS } from "../effects/clock"
import { releaseHeldBytes } from "../printer/pass-through"
import type { Printing } from "../printer/printer"
import { advanceAnimation, wrapTime } from "../screen/animation"
import type { Unit } from "./unit"

/** A till that stops this long after bytes that could begin a command meant them as data. */
const HOLDING_MS = 2000

/**
 * Moves the unit's clock on. It takes a span and not a time, so that no counter can wrap. So that one call stays short,
 * it may leave work undone: it then returns true, and wants to be called again with 0. `silentMs` is the part of the
 * span in which no bytes were waiting.
 */
export function advance(unit: Unit, ms: number, silentMs = ms): boolean {
  const { sides, chooser } = unit
  // The span in which the last byte came may have been busy to its end.
  if (chooser) chooser.silentMs = chooser.silentMs < 0 ? 0 : Math.min(chooser.silentMs + silentMs, DAY_MS)
  sides.timeOfDayMs = wrapTime(sides.timeOfDayMs + ms, DAY_MS)
  const { screens } = sides
  for (let side = screens.length - 1; side >= 0; side -= 1) {
    const { animations } = screens[side]
    for (let row = 0; row < ROWS; row += 1) {
      const animation = animations[row]
      if (!animation) continue
      if (advanceAnimation(animation, ms)) sides.revision += 1
    }
  }
  const { printer, decoder } = unit
  if (printer.selectMatched | decoder.node) holdFor(unit, ms)
  const { images } = printer
  const { player } = decoder
  if (images) images.advance(ms)
  return player ? player(ms) : false
}

function holdFor(unit: Printing, ms: number): void {
  const { printer, decoder } = unit
  // Behind a full queue, the rest of the command may be waiting its turn.
  if (printer.queue.count | unit.toHost.count) return
  decoder.pausedMs += ms
  if (decoder.pausedMs < HOLDING_MS) return
  decoder.pausedMs = 0
  if (!printer.route) endFalseStart(unit)
  else if (!printer.traits.printsSelect) releaseHeldBytes(printer, printer.selectMatched)
}
