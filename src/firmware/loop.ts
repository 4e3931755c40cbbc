// The one loop. Each turn serves both ports, then does a little painting or decoding. A frame goes before decoding.
import type { Queue } from "../core/bytes/queue"
import type { SetupChannel } from "../core/setup/channel"
import { skipFailedStep } from "../core/unit/recovery"
import { receive } from "../core/unit/router"
import type { Unit } from "../core/unit/unit"
import type { Pacer } from "../drivers/pacer"
import type { IsIdle } from "../drivers/panel"
import { LONG_BURST } from "../drivers/uart/bus"
import { Channel, Register } from "../drivers/uart/registers"
import type { Drain } from "../drivers/uart/sc16is752"
import type { Paint } from "./frames"
import { followUnit, type HostPort } from "./host-port"
import { mayDecodeInBurst, paceFor } from "./pace"
import type { ServePrinter } from "./printer-port"
import type { Tick } from "./tick"

/** A step's time grows with its text, so the bytes are limited too. The slowest take 12 ms. */
const BYTES_A_TURN = 42
/** While bytes keep coming, a frame waits this long for the rest of their message, so as not to paint it twice. */
const FRAME_GAP_MS = 25
/** While decoding is behind, frames are due this far apart: a little over ten a second. */
const BUSY_FRAME_MS = 97
/** A frame that began this late, behind a long turn, does not put off the next. */
const LATE_MS = 16
/** The FIFO may hold this many bytes again by the time that the printer's has been topped up. */
const PRINTER_TURN_BYTES = 6

export interface Parts {
  readonly unit: Unit
  readonly host: HostPort
  readonly servePrinter: ServePrinter
  readonly pacer: Pacer
  readonly millis: () => number
}

export interface Loop {
  /** It ends only by an exception, and may then be run again. */
  readonly run: (tick: Tick, paint: Paint) => Promise<void>
  /** After an exception, drops the till's bytes that caused it. Returns false if it came from elsewhere. */
  readonly skipFailedBytes: () => boolean
  /** Also to be called when the baud rate has been changed behind the loop's back. */
  readonly useDrain: (drain: Drain) => void
  /** While the UART is missing, whatever its bus reads is not the till's. */
  readonly heedUart: (isThere: boolean) => void
  /** The door gets the till's next bytes, until it says that they are not for it. */
  readonly openDoor: (admit: SetupChannel["admit"]) => void
}

export function createLoop(parts: Parts): Loop {
  let { drain } = parts.host.uart
  let chosenDrain = drain
  let deafDrain: Drain | undefined
  let pace = paceFor(parts.host.line.baud)
  let admit: SetupChannel["admit"] | undefined
  /** Where the bytes end that are being decoded, or 0. */
  let decodingTo = 0

  const followBaud = (): void => {
    if (pace.baud !== parts.host.line.baud) pace = paceFor(parts.host.line.baud)
  }

  const isIdle = createIdleCheck(parts)

  const run = async (tick: Tick, paint: Paint): Promise<void> => {
    const { unit, host, servePrinter, millis } = parts
    const { claimSpi, rest, restsEveryTurn } = parts.pacer
    const { input } = host
    const { fill } = host.uart
    const { toHost, settings } = unit
    const toPrinter = unit.printer.queue
    // Should one of these throw every time, the till's bytes still get their turn.
    let tickDueAt = millis() + FRAME_GAP_MS
    let frameDueAt = tickDueAt
    let paintedAt = 0
    let listensUntil = 0
    let painting = false
    let isUnpainted = false

    for (;;) {
      const heard = await drain(Channel.A, input)
      const printing = toPrinter.count
      await servePrinter()
      if (toHost.count) await fill(Channel.A, toHost)
      if (restsEveryTurn) await rest()
      const now = millis()
      if (heard) host.activeAtMs = now
      const quiet = !heard && now - host.activeAtMs >= pace.quietMs
      if (quiet) listensUntil = now + pace.listenMs
      const mayTakeLong = quiet || now >= listensUntil

      let portNeedsCare = !host.automatic
      if (!painting) {
        painting = input.count ? now >= frameDueAt : quiet || now - paintedAt >= FRAME_GAP_MS
        // Behind the till, effects move only when a frame will show them. A message that has just ended goes first.
        const ticks = now >= tickDueAt && (input.count ? painting : !(quiet && isUnpainted))
        if (ticks) {
          tickDueAt = await tick(now)
          // With the chores behind it, a slice could outlast the FIFO. A quiet till's frame can wait for the next turn.
          if (quiet && !input.count && tickDueAt > now) painting = false
        }
        if ((ticks || quiet) && (unit.busy || host.line !== settings.line)) portNeedsCare = true
        if (painting) frameDueAt = (input.count ? Math.max(frameDueAt, now - LATE_MS) : now) + BUSY_FRAME_MS
      }
      if (portNeedsCare) {
        // The chores may have taken long, and a stale time would make a till that has just been invited seem quiet.
        await followUnit(host, unit, millis())
        followBaud()
      }

      if (painting && mayTakeLong) {
        painting = quiet ? await paint(now, pace.slices, isIdle) : await paint(now, pace.busySlices)
        paintedAt = now
        isUnpainted = false
        if (claimSpi) claimSpi()
      } else if (
        mayTakeLong ? input.count > (quiet ? 0 : pace.batch) : heard >= LONG_BURST && mayDecodeInBurst(unit, input)
      ) {
        if (admit) {
          if (!admit(input, now)) admit = undefined
          continue
        }
        // Each byte that may already be in the FIFO shortens the time until it is full.
        const inFifo = (heard < LONG_BURST ? heard : 0) + (printing ? PRINTER_TURN_BYTES : 0)
        const steps = pace.steps - (inFifo >> 1)
        for (;;) {
          const { head, count } = input
          decodingTo = Math.min(head + count, input.capacity)
          dropUpTo(input, receive(unit, input.bytes, head, decodingTo, steps, head + BYTES_A_TURN - inFifo))
          decodingTo = 0
          // The end of a message, like a frame, goes on after just a look at the FIFO.
          const left = quiet ? input.count : 0
          if (!left || left === count || left > BYTES_A_TURN || toHost.count || !(await isIdle())) break
        }
        isUnpainted = true
      }
    }
  }

  return {
    run,
    skipFailedBytes: () => {
      const { input } = parts.host
      if (!decodingTo) return false
      dropUpTo(input, skipFailedStep(parts.unit, input.bytes, input.head, decodingTo))
      decodingTo = 0
      return true
    },
    useDrain: other => {
      chosenDrain = other
      drain = deafDrain ?? other
      followBaud()
    },
    heedUart: isThere => {
      deafDrain = isThere ? undefined : createDeafDrain(parts.pacer)
      drain = deafDrain ?? chosenDrain
    },
    openDoor: door => {
      admit = door
    },
  }
}

/** It still has to yield. */
function createDeafDrain({ rest }: Pacer): Drain {
  return async () => {
    await rest()
    return 0
  }
}

function createIdleCheck({ unit, host, pacer: { claimSpi } }: Parts): IsIdle {
  const toPrinter = unit.printer.queue
  const { irq } = host.uart
  const { read } = host.uart.bus
  return async () => {
    if (claimSpi) claimSpi()
    return !toPrinter.count && irq.value === 1 && (await read(Register.RXLVL | Channel.A)) === 0
  }
}

function dropUpTo(input: Queue, reached: number): void {
  const left = input.count - (reached - input.head)
  input.count = left
  // Starting afresh when empty spares most runs from being cut in two by the wrap.
  input.head = left && reached < input.capacity ? reached : 0
}
