// Lets status requests reach a busy printer ahead of the data that waits for it.
//
// The program and not the chip obeys the printer's ready line here. Auto-CTS would have to be switched off for each
// request, and switching it on again would garble the answer.
import { createQueue, type Queue } from "../core/bytes/queue"
import type { Printing } from "../core/printer/printer"
import { Channel, Efcr, Fcr, FIFO_SIZE, Lsr, Msr, Register } from "../drivers/uart/registers"
import type { Uart } from "../drivers/uart/sc16is752"
import type { PrinterPort } from "./configuration"
import type { ServePrinter } from "./printer-port"

/** A till that has asked falls silent. This outlasts the 16 ms by which a USB adapter may break up an image. */
const SILENCE_MS = 20

export function openRealTime(
  serve: ServePrinter,
  uart: Uart,
  unit: Printing,
  port: PrinterPort,
  millis: () => number,
): ServePrinter {
  const toPrinter = unit.printer.queue
  const { fill } = uart
  const { read, write } = uart.bus
  const hasReadyLine = port.flow === "hardware"
  const urgent = createQueue(FIFO_SIZE)
  let wasBusy = false
  let sending = false
  let lastEnd = 0
  let grewAtMs = 0
  let searched = true

  const hold = async (held: boolean): Promise<void> => {
    await write(Register.EFCR | Channel.B, held ? Efcr.TransmitterOff : Efcr.None)
  }

  const overtake = async (): Promise<void> => {
    const inFifo = FIFO_SIZE - (await read(Register.TXLVL | Channel.B))
    const { takeRealTimeRequests } = unit.printer.traits
    if (!takeRealTimeRequests || inFifo < 0 || toPrinter.count + inFifo > toPrinter.capacity) return
    rewind(toPrinter, inFifo)
    takeRealTimeRequests(toPrinter, urgent)
    if (urgent.count === 0) {
      rewind(toPrinter, -inFifo)
      return
    }
    await write(Register.FCR | Channel.B, Fcr.EnableAndClearTransmit)
    await hold(false)
    sending = true
  }

  return async () => {
    if (sending) {
      if (urgent.count > 0) await fill(Channel.B, urgent)
      else if ((await read(Register.LSR | Channel.B)) & Lsr.TransmitterIdle) {
        sending = false
        await hold(true)
      }
      return
    }
    if (hasReadyLine) {
      const busy = ((await read(Register.MSR | Channel.B)) & Msr.Cts) === 0
      if (busy !== wasBusy) await hold(busy)
      wasBusy = busy
    }
    await serve()

    const end = (toPrinter.head + toPrinter.count) % toPrinter.capacity
    if (end !== lastEnd) {
      lastEnd = end
      grewAtMs = millis()
      searched = false
    } else if (!searched && millis() - grewAtMs >= SILENCE_MS) {
      searched = ((await read(Register.EFCR | Channel.B)) & Efcr.TransmitterOff) !== 0
      if (searched) await overtake()
    }
  }
}

/** Bytes that have left a ring stay in it until it has filled up, so those in the FIFO can be taken back. */
function rewind(queue: Queue, count: number): void {
  queue.head = (queue.head - count + queue.capacity) % queue.capacity
  queue.count += count
}
