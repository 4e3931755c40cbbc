// What the loop does next, after each look at the ports. Between repaints the clock goes first. Then a burst that would
// overflow the FIFO is only listened to. Then a repaint goes before decoding, but behind a backlog it is seldom due.
import type { Printing } from "../core/printer/printer"
import { LONG_BURST } from "../drivers/channel"
import type { HostPort } from "./host-port"
import { outlastsListening, type Pace } from "./pace"

/** While bytes keep coming, a repaint waits this long for the rest of their message, so as not to paint it twice. */
export const REPAINT_GAP_MS = 25
/** While decoding is behind, repaints are due this far apart: a little over ten a second. */
const BUSY_REPAINT_MS = 97
/** While bytes are being lost, no picture is the till's own, and the time is better spent on decoding. */
const LOSING_REPAINT_MS = 1000
/** A repaint that began this late, behind a long turn, does not put off the next. */
const LATE_MS = 16
/** Some tills leave the printer selected, so a silence this long also ends a receipt. */
const RECEIPT_GAP_MS = 250

export enum Job {
  Listen,
  Tick,
  Paint,
  Decode,
}

export interface Schedule {
  /** `heard` counts the last read's bytes, and `quiet` is a pause of the till's. The last two are what painting and ticking said. */
  readonly nextJob: (now: number, heard: number, quiet: boolean, isInRepaint: boolean, tickDueAt: number) => Job
  /** Behind a backlog, no repaint is due before then. */
  readonly restart: (repaintAt: number) => void
}

export function createSchedule(unit: Printing, host: HostPort, pace: Pace): Schedule {
  const { input } = host
  let repaintDueAt = 0
  let paintedAt = 0
  /** 0 in a burst that has outlasted listening. */
  let listensUntil = 0
  let isRepaintOwed = false
  let isUnpainted = false

  // A repaint that throws must not be owed for ever.
  const restart = (repaintAt: number): void => {
    repaintDueAt = repaintAt
    isRepaintOwed = false
  }

  const nextJob: Schedule["nextJob"] = (now, heard, quiet, isInRepaint, tickDueAt) => {
    const backlog = input.count
    // A pause within a long receipt does not end its burst, or the printer would wait again after each.
    if (quiet && (listensUntil || !unit.printer.route || now - host.activeAtMs >= RECEIPT_GAP_MS)) {
      listensUntil = now + pace.listenMs
    }
    if (!(isInRepaint || isRepaintOwed)) {
      isRepaintOwed = backlog ? now >= repaintDueAt : quiet || now - paintedAt >= REPAINT_GAP_MS
      if (isRepaintOwed) {
        const begunAt = backlog ? Math.max(repaintDueAt, now - LATE_MS) : now
        repaintDueAt = begunAt + (unit.decoder.isLosing ? LOSING_REPAINT_MS : BUSY_REPAINT_MS)
      }
      // Behind the till, effects move only when a repaint will show them; the baud search may hold its bytes elsewhere.
      // A message that has just ended is shown first.
      if (now >= tickDueAt && (backlog || heard ? isRepaintOwed : !(quiet && isUnpainted))) {
        // A message may begin during the chores, and then need not wait for a repaint.
        if (quiet && !backlog) isRepaintOwed = false
        isUnpainted = true
        return Job.Tick
      }
    }
    if (listensUntil && !quiet) {
      if (now < listensUntil && (heard < LONG_BURST || !outlastsListening(input))) return Job.Listen
      listensUntil = 0
    }
    if (isInRepaint || isRepaintOwed) {
      isRepaintOwed = false
      isUnpainted = false
      paintedAt = now
      return Job.Paint
    }
    if (backlog <= (heard ? pace.batch : 0)) return Job.Listen
    // Building a table takes all of the FIFO's time, and a short burst may have been left in it.
    if (!unit.table.complete && heard && heard < LONG_BURST && pace.batch) return Job.Listen
    isUnpainted = true
    return Job.Decode
  }

  return { nextJob, restart }
}
