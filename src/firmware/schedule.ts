// What the loop does next, after each look at the ports. Between frames the clock goes first. Then a burst that would
// overflow the FIFO is only listened to. Then a frame goes before decoding, but behind a backlog it is seldom due.
import type { Queue } from "../core/bytes/queue"
import type { Printing } from "../core/printer/printer"
import { LONG_BURST } from "../drivers/channel"
import { mayDecodeInBurst, type Pace } from "./pace"

/** While bytes keep coming, a frame waits this long for the rest of their message, so as not to paint it twice. */
export const FRAME_GAP_MS = 25
/** While decoding is behind, frames are due this far apart: a little over ten a second. */
const BUSY_FRAME_MS = 97
/** A frame that began this late, behind a long turn, does not put off the next. */
const LATE_MS = 16

export enum Job {
  Listen,
  Tick,
  Paint,
  Decode,
}

/** `heard` counts this turn's bytes, and `quiet` is a pause of the till's. The last two are what painting and ticking said. */
type NextJob = (now: number, pace: Pace, heard: number, quiet: boolean, isInFrame: boolean, tickDueAt: number) => Job

export function createSchedule(unit: Printing, input: Queue, frameDueAt: number): NextJob {
  let paintedAt = 0
  let listensUntil = 0
  let isFrameOwed = false
  let isUnpainted = false

  return (now, pace, heard, quiet, isInFrame, tickDueAt) => {
    const backlog = input.count
    if (quiet) listensUntil = now + pace.listenMs
    if (!(isInFrame || isFrameOwed)) {
      isFrameOwed = backlog ? now >= frameDueAt : quiet || now - paintedAt >= FRAME_GAP_MS
      if (isFrameOwed) frameDueAt = (backlog ? Math.max(frameDueAt, now - LATE_MS) : now) + BUSY_FRAME_MS
      // Behind the till, effects move only when a frame will show them. A message that has just ended is shown first.
      if (now >= tickDueAt && (backlog ? isFrameOwed : !(quiet && isUnpainted))) {
        // A message may begin during the chores, and then need not wait for a frame.
        if (quiet && !backlog) isFrameOwed = false
        isUnpainted = true
        return Job.Tick
      }
    }
    if (!quiet && now < listensUntil) {
      if (heard < LONG_BURST || !mayDecodeInBurst(unit, input)) return Job.Listen
    } else if (isInFrame || isFrameOwed) {
      isFrameOwed = false
      isUnpainted = false
      paintedAt = now
      return Job.Paint
    } else if (backlog <= (quiet ? 0 : pace.batch)) return Job.Listen
    isUnpainted = true
    return Job.Decode
  }
}
