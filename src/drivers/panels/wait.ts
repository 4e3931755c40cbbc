import { CLOCK_MASK } from "./blink"

/**
 * Asked again and again after a word has been sent, its result says once that `waitMs` have surely passed.
 * The clock is as old as the last yield and counts whole milliseconds. So the first reading may be from before the word:
 * a wait starts at the next that differs, and lasts one tick longer than asked.
 */
export function createWait(): (nowMs: number, waitMs: number) => boolean {
  let firstMs = -1
  let sinceMs = -1
  return (nowMs, waitMs) => {
    if (firstMs < 0) firstMs = nowMs
    if (sinceMs < 0 && nowMs !== firstMs) sinceMs = nowMs
    if (sinceMs < 0 || ((nowMs - sinceMs) & CLOCK_MASK) <= waitMs) return false
    firstMs = -1
    sinceMs = -1
    return true
  }
}
