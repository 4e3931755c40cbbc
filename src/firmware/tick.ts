// What the loop does by the clock rather than by the byte.
import type { Queue } from "../core/bytes/queue"
import { advance } from "../core/unit/time"
import type { Unit } from "../core/unit/unit"

const TICK_MS = 40
const CHORES_MS = 250

/** Resolves to when it next wants a turn. */
export type Tick = (nowMs: number) => Promise<number>

/** Moves the unit's clock, and the LED with `blink`, and runs the `chores` a few times a second. */
export function createTick(
  unit: Unit,
  input: Queue,
  startMs: number,
  blink: (nowMs: number) => void,
  chores: (nowMs: number, elapsedMs: number) => Promise<void>,
): Tick {
  let tickedAt = startMs
  let choresDoneAt = startMs - CHORES_MS

  return async nowMs => {
    const elapsedMs = nowMs - tickedAt
    tickedAt = nowMs
    // A tick that is late for a slow repaint, with bytes waiting, is no pause of the till's.
    const workLeft = advance(unit, elapsedMs, input.count && elapsedMs > TICK_MS ? TICK_MS : elapsedMs)
    blink(nowMs)
    const sinceChoresMs = nowMs - choresDoneAt
    if (sinceChoresMs >= CHORES_MS) {
      choresDoneAt = nowMs
      await chores(nowMs, sinceChoresMs)
    }
    return workLeft ? nowMs : nowMs + TICK_MS
  }
}
