// Repaints, and all the ways in which painting gives way to the till: a costly picture is put off while it sends, a repaint
// that its last bytes have outdated is given up, and a panel's upkeep does not hold up its next message.
import type { Queue } from "../core/bytes/queue"
import { createPicture, type Picture } from "../core/screen/picture"
import { CUSTOMER_SIDE, type Sides, shownOn } from "../core/screen/sides"
import { supersedeEarlierCalls } from "../core/supersede"
import { type IsIdle, Left, type Panel } from "../drivers/panel"

/**
 * Begins or goes on with a repaint, for at most this many slices. Resolves to true while the repaint is unfinished.
 * The last two are left out while the till is sending.
 */
export type Paint = (nowMs: number, slices: number, isIdle?: IsIdle, lastTurnMs?: number) => Promise<boolean>

/** A repaint paints each side in turn. One that finds nothing changed still lets a panel start up or blink. */
export function createRepainter(sides: Sides, panels: Panel[], input: Queue): Paint {
  supersedeEarlierCalls()
  const screen = sides.screens[CUSTOMER_SIDE]
  const erased = Object.assign(createPicture(), { cells: screen.erasedCells })
  const sideCount = panels.length
  const busyPictureMs = panels[0].busyPictureMs ?? 0
  let invalidatedAt = 0
  let picture: Picture = screen
  let showsErased = false
  let beganInMessage = false
  let revision = -1
  let side = 0
  let isInSide = false

  const beginRepaint = (nowMs: number, isSending: boolean, lastTurnMs?: number): void => {
    showsErased = false
    beganInMessage = isSending
    if (revision === sides.revision) return
    if (!isSending || nowMs - invalidatedAt >= busyPictureMs) {
      for (const panel of panels) panel.invalidate(lastTurnMs)
      invalidatedAt = nowMs
      revision = sides.revision
    }
    // Behind a till that clears and rewrites without a pause, the screen is mostly half written. The last whole one reads
    // better, and differs less from the repaint before.
    if (screen.hasErased && (isSending || input.count)) {
      erased.brightness = screen.brightness
      erased.lit = screen.lit
      showsErased = true
      revision = -1
    }
    screen.hasErased = false
  }

  return async (nowMs, slices, isIdle, lastTurnMs) => {
    if (!isInSide) {
      if (side === 0) beginRepaint(nowMs, !isIdle, lastTurnMs)
      picture = shownOn(sides, side)
      if (showsErased && picture === screen) picture = erased
    } else if (beganInMessage && isIdle && input.count) {
      // The till has finished, so the rest of this repaint would only be painted over.
      isInSide = false
      side = 0
      revision = -1
      return false
    }
    const left = await panels[side].paint(picture, nowMs, slices, isIdle)
    isInSide = left === Left.Picture || (left === Left.Upkeep && !isIdle)
    if (isInSide) return true
    side = side + 1 < sideCount ? side + 1 : 0
    return side > 0
  }
}
