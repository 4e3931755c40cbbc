import { createQueue, enqueue } from "../core/bytes/queue"
import { replyByte } from "../core/decode/state"
import type { Printing } from "../core/printer/printer"
import { prepareChannel, setLine } from "../drivers/uart/channel-setup"
import { Channel, Efcr, Efr, FIFO_SIZE, Ier, Mcr, Msr, Register } from "../drivers/uart/registers"
import type { Uart } from "../drivers/uart/sc16is752"
import type { PrinterPort } from "./configuration"

const XON = 0x11
const XOFF = 0x13

/** One turn's work for the printer. */
export type ServePrinter = () => Promise<void>

/** Returns what takes the place of `serve`. */
export type OpenRealTime = (
  serve: ServePrinter,
  uart: Uart,
  unit: Printing,
  port: PrinterPort,
  millis: () => number,
) => ServePrinter

export interface Printer {
  readonly isFitted: boolean
  readonly serve: ServePrinter
  /** At power-on, and after the chip has been reset. */
  readonly setUp: () => Promise<void>
  /** Whether it has taken bytes since this was last asked, or is ready and has none to take. */
  readonly isMoving: () => boolean
  /** Takes back, once, the last XOFF that was passed on to the till. */
  readonly releaseTill: () => void
  readonly stallMs: number
}

export function noPrinter(unit: Printing): Printer {
  const { queue } = unit.printer
  const discard = async (): Promise<void> => {
    queue.count = 0
  }
  return { isFitted: false, serve: discard, setUp: discard, isMoving: () => true, releaseTill: () => {}, stallMs: 0 }
}

export function openPrinter(
  uart: Uart,
  unit: Printing,
  port: PrinterPort,
  millis: () => number,
  realTime?: OpenRealTime,
): Printer {
  const { toHost } = unit
  const toPrinter = unit.printer.queue
  const openRealTime = unit.printer.traits.takeRealTimeRequests && realTime
  const { drain, fill, irq } = uart
  const { read, write } = uart.bus
  const obeysXoff = port.flow === "xon-xoff"
  /** Emptied whole each time, so it never wraps and its bytes can be searched in place. */
  const status = createQueue(FIFO_SIZE)
  let hostReady = false
  let saidXoff = false
  let holdsTill = false
  let lastHead = 0

  /** Stops the transmitter itself, so that what is already in the FIFO waits too. */
  const obeyFlowBytes = async (): Promise<void> => {
    for (let at = status.count - 1; at >= 0; at--) {
      const byte = status.bytes[at]
      if (byte !== XON && byte !== XOFF) continue
      saidXoff = byte === XOFF
      holdsTill = saidXoff
      await write(Register.EFCR | Channel.B, saidXoff ? Efcr.TransmitterOff : Efcr.None)
      return
    }
  }

  const passStatus = async (): Promise<void> => {
    if (status.count === 0) {
      if ((await drain(Channel.B, status)) === 0) return
      if (obeysXoff) await obeyFlowBytes()
    }
    if (toHost.capacity - toHost.count < status.count) return
    enqueue(toHost, status.bytes, 0, status.count)
    status.count = 0
  }

  const passHostReady = async (): Promise<void> => {
    const ready = ((await read(Register.MSR | Channel.A)) & Msr.Cts) !== 0
    if (ready === hostReady) return
    hostReady = ready
    await write(Register.MCR | Channel.B, ready ? Mcr.Rts : Mcr.None)
  }

  const serve: ServePrinter = async () => {
    if (toPrinter.count > 0) await fill(Channel.B, toPrinter)
    if (irq.value === 0) {
      await passStatus()
      await passHostReady()
    } else if (obeysXoff || status.count > 0) {
      // An XOFF cannot wait for the interrupt, which a lone byte raises only after four bytes' time.
      await passStatus()
    }
  }
  let serveInRealTime = serve

  const releaseTill = (): void => {
    if (holdsTill) replyByte(unit, XON)
    holdsTill = false
  }

  return {
    isFitted: true,
    serve: openRealTime ? async () => await serveInRealTime() : serve,
    setUp: async () => {
      await prepareChannel(uart, Channel.B, Ier.RxData, port.flow === "hardware" && !openRealTime ? Efr.AutoCts : 0)
      await setLine(uart, Channel.B, port)
      // An XON may have gone unheard, whereas a printer that is still full says XOFF again.
      saidXoff = false
      releaseTill()
      hostReady = false
      await passHostReady()
      if (openRealTime) serveInRealTime = openRealTime(serve, uart, unit, port, millis)
    },
    isMoving: () => {
      const hasTaken = toPrinter.head !== lastHead
      lastHead = toPrinter.head
      return hasTaken || !(saidXoff || toPrinter.count)
    },
    releaseTill,
    stallMs: port.stallMs,
  }
}
