import { ROWS } from "../charset/cells"
import { DAY_MS } from "../effects/clock"
import type { Printing } from "../printer/printer"
import { advanceAnimation, wrapTime } from "../screen/animation"

/**
 * Moves the unit's clock on. It takes a span and not a time, so that no counter can wrap. So that one call stays short,
 * it may leave work undone: it then returns true, and wants to be called again with 0.
 */
export function advance(unit: Printing, ms: number): boolean {
  const { sides } = unit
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
  const { images } = unit.printer
  const { player } = unit.decoder
  if (images) images.advance(ms)
  return player ? player(ms) : false
}
