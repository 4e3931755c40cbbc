// The one loop. Each turn serves both ports, then does the one short job that the schedule names.
import type { SetupChannel } from "../core/setup/channel"
import { skipFailedStep } from "../core/unit/recovery"
import { receive } from "../core/unit/router"
import type { Unit } from "../core/unit/unit"
import { FIFO_SIZE, LONG_BURST, type Read } from "../drivers/channel"
import type { Pacer } from "../drivers/pacer"
import type { IsIdle } from "../drivers/panel"
import type { Meanwhile } from "../drivers/store"
import { followUnit, type HostPort } from "./host-port"
import { createLossWatch } from "./losses"
import { createPace, setPace } from "./pace"
import type { Paint } from "./repaints"
import { createSchedule, Job, REPAINT_GAP_MS } from "./schedule"
import type { Tick } from "./tick"

/** The FIFO may hold this many bytes again by the time that the printer's has been topped up. */
const PRINTER_TURN_BYTES = 6
/** About a screenful at the highest rate. */
const MESSAGE_READS = 8
/** More than pile up behind a repaint. */
const BEHIND_BYTES = 2 * FIFO_SIZE

/** What the loop and its chores work with. */
export interface Parts {
  readonly unit: Unit
  readonly host: HostPort
  readonly servePrinter: Meanwhile
  readonly pacer: Pacer
  readonly millis: () => number
}

export interface Loop {
  /** It ends only by an exception, and may then be run again. */
  readonly run: (tick: Tick, paint: Paint) => Promise<void>
  /** After an exception, drops the till's bytes that caused it. Returns false if it came from elsewhere. */
  readonly skipFailedBytes: () => boolean
  /** Also to be called when the UART has come or gone. */
  readonly useRead: (read: Read) => void
  /** The set-up channel gets the till's next bytes, until it says that they are not for it. */
  readonly offerInput: (admit: SetupChannel["admit"]) => void
}

export function createLoop({ unit, host, servePrinter, pacer, millis }: Parts): Loop {
  const { claimSpi, rest, restsEveryTurn } = pacer
  const { input } = host
  const { bytes, capacity } = input
  const { write, irq } = host.channel
  const { decoder, toHost, settings } = unit
  const toPrinter = unit.printer.queue
  let { read } = host
  const pace = createPace()
  const { nextJob, restart: restartSchedule } = createSchedule(unit, host, pace)
  const watchLosses = createLossWatch(unit, host.channel, pace)
  let admit: SetupChannel["admit"] | undefined
  /** Where the bytes end that are being decoded, or 0. */
  let decodingTo = 0
  /** How many bytes the printer had waiting at the start of this turn. */
  let printing = 0

  /** Whatever a missing UART's bus reads is not the till's. This still has to yield. */
  const hearNothing: Read = async () => {
    await rest()
    return 0
  }

  /** It takes what it finds, so that the FIFO need not last until the next turn. */
  const isIdle: IsIdle = async () => {
    if (claimSpi) claimSpi()
    if (!(await read(input))) return !printing && irq.value === 1
    host.activeAtMs = millis()
    return false
  }

  /** At the highest rate, reads alone find a short message's end sooner than turns do. Resolves as the last one did. */
  const hearOut = async (): Promise<number> => {
    let heard = 1
    for (let reads = MESSAGE_READS; heard && reads; reads--) heard = await read(input)
    host.activeAtMs = millis()
    return heard
  }

  const decodeSome = async (heard: number, quiet: boolean): Promise<void> => {
    // Each byte that may already be in the FIFO shortens the time until it is full.
    const inFifo = (heard < LONG_BURST ? heard : 0) + (printing ? PRINTER_TURN_BYTES : 0)
    const steps = quiet ? pace.quietSteps : pace.steps - (inFifo >> 1)
    if (input.count > BEHIND_BYTES) decoder.isBehind = true
    for (;;) {
      const { head, count } = input
      decodingTo = count < capacity - head ? head + count : capacity
      const reached = receive(unit, bytes, head, decodingTo, steps, head + pace.bytes - inFifo)
      decodingTo = 0
      const left = count - (reached - head)
      input.count = left
      // Starting afresh when empty spares most runs from being cut in two by the wrap.
      input.head = left && reached < capacity ? reached : 0
      // The end of a message, like a repaint, goes on after just a look at the FIFO.
      if (!quiet || !left || left === count || left > FIFO_SIZE || toHost.count || toPrinter.count) break
      if (!(await isIdle())) break
    }
  }

  const run = async (tick: Tick, paint: Paint): Promise<void> => {
    // Should ticking or painting throw every time, the till's bytes still get their turn.
    let tickDueAt = millis() + REPAINT_GAP_MS
    restartSchedule(tickDueAt)
    let isInRepaint = false
    let quiet = false
    let now = 0

    for (;;) {
      if (pace.isFlooded || decoder.isLosing || pace.line !== host.line) setPace(pace, host.line, input)
      let heard = await read(input)
      if (heard && quiet && pace.listenMs && !toPrinter.count) heard = await hearOut()
      printing = toPrinter.count
      // Overruns hold IRQ low, which would have an idle printer asked for news every turn.
      if (printing || !decoder.isLosing) await servePrinter()
      if (toHost.count) await write(toHost)
      if (restsEveryTurn) await rest()
      const lastTurnAt = now
      now = millis()
      if (heard) host.activeAtMs = now
      quiet = !heard && now - host.activeAtMs >= pace.quietMs
      let job = nextJob(now, heard, quiet, isInRepaint, tickDueAt)
      const ticks = job === Job.Tick
      if (ticks) {
        tickDueAt = await tick(now)
        setPace(pace, host.line, input)
        watchLosses(quiet && !input.count)
        // With the chores behind it, a slice could outlast a FIFO. But a display that is behind has no turn to spare.
        if (input.count > pace.batch && !printing) job = nextJob(now, heard, quiet, false, tickDueAt)
      }
      if (!host.automatic || ((ticks || quiet) && (unit.busy || host.line !== settings.line))) {
        // The chores may have taken long, and a stale time would make a till that has just been invited seem quiet.
        await followUnit(host, unit, millis())
      }

      if (job === Job.Paint) {
        if (quiet) isInRepaint = await paint(now, pace.slices, isIdle, lastTurnAt)
        else isInRepaint = await paint(now, ticks ? 1 : pace.busySlices)
        if (claimSpi) claimSpi()
      } else if (job === Job.Decode) {
        if (admit) {
          if (!admit(input, now)) admit = undefined
          // Only a pause has time for decoding too.
          if (admit || !quiet) continue
        }
        await decodeSome(heard, quiet)
      }
    }
  }

  return {
    run,
    skipFailedBytes: () => {
      if (!decodingTo) return false
      const reached = skipFailedStep(unit, bytes, input.head, decodingTo)
      input.count -= reached - input.head
      input.head = reached % capacity
      decodingTo = 0
      return true
    },
    useRead: other => {
      read = host.isMissing ? hearNothing : other
    },
    offerInput: taker => {
      admit = taker
    },
  }
}
