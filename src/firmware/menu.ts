// Joins the button's menu to the loop. While it is shut, it costs a look at the button and at the UART each tick.
import { createMenu } from "../core/menu/menu"
import { type LineMonitor, noteBytes } from "../core/menu/views"
import type { Unit } from "../core/unit/unit"
import type { Hardware } from "../drivers/hardware"
import { isClosed, openContact } from "../drivers/switches"
import { FIFO_SIZE, Lsr, Register } from "../drivers/uart/registers"
import type { Drain, Uart } from "../drivers/uart/sc16is752"
import type { Wiring } from "../drivers/wiring"
import type { Tick } from "./tick"

/** The parts of the loop that the menu stands in front of. */
export interface MenuParts {
  readonly unit: Unit
  readonly uart: Uart
  readonly tick: Tick
  readonly useDrain: (drain: Drain) => void
}

/** Returns the tick that takes the place of the loop's. */
export type OpenMenu = (hardware: Hardware, wiring: Wiring, parts: MenuParts) => Tick

async function readStatus(uart: Uart, monitor: LineMonitor): Promise<number> {
  const status = await uart.readStatus()
  monitor.overruns = uart.overruns
  return status
}

/** The chip flags only the byte that is next to be read, so while it holds a bad one they are taken singly. */
function watchingDrain(uart: Uart, monitor: LineMonitor): Drain {
  const { drain } = uart
  return async (channel, queue) => {
    const { count, capacity, bytes } = queue
    const start = (queue.head + count) % capacity
    let status = await readStatus(uart, monitor)
    if (!(status & Lsr.Data)) return 0
    let heard = status & Lsr.BadByteInFifo ? 0 : await drain(channel, queue)
    for (; status & Lsr.BadByteInFifo && heard < FIFO_SIZE && queue.count < capacity; heard++) {
      if (status & Lsr.FramingError) monitor.framing++
      if (status & Lsr.ParityError) monitor.parity++
      await uart.bus.pull(Register.RHR | channel, queue, 1)
      status = await readStatus(uart, monitor)
    }
    const end = start + queue.count - count
    noteBytes(monitor, bytes, start, Math.min(end, capacity))
    if (end > capacity) noteBytes(monitor, bytes, 0, end - capacity)
    return heard
  }
}

/** `profiles` are those that the image holds. */
export function menuOpener(profiles: string[]): OpenMenu {
  return (hardware, wiring, { unit, uart, tick, useDrain }) => {
    const contact = openContact(hardware, wiring.pushButton as number)
    const { dialog, monitor, poll } = createMenu(unit, profiles, isClosed(contact))
    const watching = watchingDrain(uart, monitor)
    let polledAt = hardware.millis()

    return async nowMs => {
      poll(isClosed(contact), nowMs - polledAt)
      polledAt = nowMs
      if (!dialog.watchesLine) await readStatus(uart, monitor)
      const dueAt = await tick(nowMs)
      // Last, since automatic baud may have put its own drain in place during the tick.
      useDrain(dialog.watchesLine && !uart.rateIsOnTrial ? watching : uart.drain)
      return dueAt
    }
  }
}
