// The chip as a whole, and moving bytes through its FIFOs. Setting a channel up is in `channel-setup.ts`.
import type { Queue } from "../../core/bytes/queue"
import { type Hardware, type Pin, PinMode } from "../hardware"
import type { UartWiring } from "../wiring"
import { LONG_BURST, type UartBus } from "./bus"
import { openI2cBus } from "./i2c-bus"
import { Channel, FIFO_SIZE, Iir, Lsr, Register } from "./registers"
import { openSpiBus } from "./spi-bus"

/** Moves bytes that have arrived into the queue, as far as it has room. Resolves to how many bytes were waiting. */
export type Drain = (channel: Channel, queue: Queue) => Promise<number>

export interface Uart {
  readonly wiring: UartWiring
  readonly bus: UartBus
  /** Low while either channel has an interrupt pending. */
  readonly irq: Pin
  /** Automatic baud puts its own in this place for the till's channel, so the printer's port keeps a copy. */
  drain: Drain
  /** Moves bytes from a queue, which must not be empty, as far as the FIFO has room. */
  readonly fill: (channel: Channel, queue: Queue) => Promise<void>
  /** False if the chip is not there, or has been reset since `prepareChannel`. */
  readonly isSetUp: (channel: Channel) => Promise<boolean>
  /** Reads channel A's LSR. That clears its overrun flag, so what it says is kept in the next two. */
  readonly readStatus: () => Promise<number>
  overruns: number
  /** A byte has come with a framing or parity error, at a rate that was not on trial. Whoever heeds this clears it. */
  sawBadByte: boolean
  isCrystalTimed: boolean
  /** While automatic baud searches, or checks a burst, the till's bytes are to be taken by `drain` alone. */
  rateIsOnTrial: boolean
}

export function openUart(hardware: Hardware, wiring: UartWiring): Uart {
  const bus = wiring.bus === "spi" ? openSpiBus(hardware, wiring.chipSelect) : openI2cBus(hardware, wiring.address)
  const { read, pull, push } = bus
  const irq = hardware.pin(wiring.irq)
  irq.setMode(PinMode.PulledUpInput)
  let leftWaiting = 0
  const isSetUp = async (channel: Channel): Promise<boolean> =>
    ((await read(Register.IIR | channel)) & Iir.Upper) === Iir.FifosOn
  const readStatus = async (): Promise<number> => {
    const status = await read(Register.LSR | Channel.A)
    if (status & Lsr.Overrun) uart.overruns++
    if (status & Lsr.BadByteInFifo && !uart.rateIsOnTrial) uart.sawBadByte = true
    return status
  }

  // A level above the FIFO's size comes from an erratum or from an empty socket.
  const uart: Uart = {
    wiring,
    bus,
    irq,
    drain: async (channel, queue) => {
      const waiting = await read(Register.RXLVL | channel)
      if (waiting === 0 || waiting > FIFO_SIZE) return 0
      const { count } = queue
      const limit = Math.min(waiting, queue.capacity - count)
      // While the queue holds work, a few bytes may as well wait, for as long as more are coming.
      if (waiting < LONG_BURST && count >= FIFO_SIZE && waiting !== leftWaiting) leftWaiting = waiting
      else if (limit) {
        leftWaiting = 0
        // A bad byte holds IRQ low only until it is taken.
        if (!irq.value) await readStatus()
        await pull(Register.RHR | channel, queue, limit)
      }
      return waiting
    },
    fill: async (channel, queue) => {
      const room = await read(Register.TXLVL | channel)
      // A FIFO with less room still holds 4 ms of bytes at the highest rate.
      if (room < LONG_BURST || room > FIFO_SIZE) return
      // A chip that has been reset looks empty too, and would take the whole queue without sending it.
      if (room === FIFO_SIZE && !(await isSetUp(channel))) return
      await push(Register.THR | channel, queue, Math.min(queue.count, room))
    },
    isSetUp,
    readStatus,
    overruns: 0,
    sawBadByte: false,
    isCrystalTimed: false,
    rateIsOnTrial: false,
  }
  return uart
}
