// Lets status requests reach a busy printer ahead of the data that waits for it.
//
// The program and not the chip obeys the printer's ready line here. Auto-CTS would have to be switched off for each
// request, and switching it on again would garble the answer.
import { createQueue, type Queue } from "../core/bytes/queue"
import type { Printing } from "../core/printer/printer"
import { type Channel, FIFO_SIZE } from "../drivers/channel"
import type { Meanwhile } from "../drivers/store"
import type { PrinterPort } from "./configuration"

/** A till that has asked falls silent. This outlasts the 16 ms by which a USB adapter may break up an image. */
const SILENCE_MS = 20

/** Returns what `serve` hands its turns to. */
export function openRealTime(
  serve: (isFromRealTime: true) => Promise<void>,
  channel: Channel,
  unit: Printing,
  port: PrinterPort,
  millis: () => number,
): Meanwhile {
  const toPrinter = unit.printer.queue
  const { write, allSent, pause, paused, peerReady } = channel
  const hasReadyLine = port.flow === "hardware"
  const urgent = createQueue(FIFO_SIZE)
  let wasBusy = false
  let sending = false
  let lastEnd = 0
  let grewAtMs = 0
  let searched = true

  const overtake = async (): Promise<void> => {
    const inFifo = FIFO_SIZE - (await channel.room())
    const { takeRealTimeRequests } = unit.printer.traits
    if (!takeRealTimeRequests || inFifo < 0 || toPrinter.count + inFifo > toPrinter.capacity) return
    rewind(toPrinter, inFifo)
    takeRealTimeRequests(toPrinter, urgent)
    if (urgent.count === 0) {
      rewind(toPrinter, -inFifo)
      return
    }
    await channel.dropUnsent()
    await pause(false)
    sending = true
  }

  return async () => {
    if (sending) {
      if (urgent.count > 0) await write(urgent)
      else if (await allSent()) {
        sending = false
        await pause(true)
      }
      return
    }
    if (hasReadyLine) {
      const busy = (await peerReady()) === 0
      if (busy !== wasBusy) await pause(busy)
      wasBusy = busy
    }
    await serve(true)

    const end = (toPrinter.head + toPrinter.count) % toPrinter.capacity
    if (end !== lastEnd) {
      lastEnd = end
      grewAtMs = millis()
      searched = false
    } else if (!searched && millis() - grewAtMs >= SILENCE_MS) {
      searched = (await paused()) !== 0
      if (searched) await overtake()
    }
  }
}

/** Bytes that have left a ring stay in it until it has filled up, so those in the FIFO can be taken back. */
function rewind(queue: Queue, count: number): void {
  queue.head = (queue.head - count + queue.capacity) % queue.capacity
  queue.count += count
}
