// Everything blinks by the one clock, lit and dark for equal times.

/** Times are kept below 2^30, where the runtime's arithmetic is integer. A blink stumbles once in 12 days. */
export const CLOCK_MASK = 0x3fffffff

export interface Blinks {
  nowMs: number
  /** How long until the next change, among the blinks asked about since this was last set to `CLOCK_MASK`. */
  steadyMs: number
}

/** A `litMs` of 0 is steady. */
export function isDark(blinks: Blinks, litMs: number): boolean {
  if (!litMs) return false
  const leftMs = litMs - (blinks.nowMs % litMs)
  if (leftMs < blinks.steadyMs) blinks.steadyMs = leftMs
  return blinks.nowMs % (2 * litMs) >= litMs
}
