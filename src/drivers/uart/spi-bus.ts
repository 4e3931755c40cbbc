import { Buffer } from "../../core/bytes/buffer"
import { dequeue, enqueue } from "../../core/bytes/queue"
import { type Hardware, PinMode } from "../hardware"
import type { UartWiring } from "../wiring"
import { createBursts, type UartBus } from "./bus"

const READ = 0x80
/** Eight clocks at 4 MHz, and room for the gap that an RP2040 leaves between bytes. In halves of a microsecond. */
const BYTE_HALF_MICROS = 5

/** A burst receives into the buffer that it sends. */
export function openSpiBus(hardware: Hardware, wiring: UartWiring): UartBus {
  const { transferSpi, outlastTransfer } = hardware
  const select = hardware.pin((wiring as { chipSelect: number }).chipSelect).setMode
  select(PinMode.High)
  const bursts = createBursts()
  const pair = bursts[1]

  // The transfers are written out, since a call costs nearly as much as one.
  return {
    reader: (address, mask) => {
      const request = Buffer.from([address | READ, 0])
      return async () => {
        select(PinMode.Low)
        await transferSpi(request, pair)
        select(PinMode.High)
        return pair[1] & mask
      }
    },
    write: async (address, value) => {
      pair.setAt(0, "u16", address | (value << 8))
      select(PinMode.Low)
      await transferSpi(pair, pair)
      select(PinMode.High)
    },
    pull: async (address, queue, limit) => {
      const burst = bursts[limit]
      burst.setAt(0, "u8", address | READ)
      if (limit > 1) outlastTransfer(((limit + 1) * BYTE_HALF_MICROS) >> 1)
      select(PinMode.Low)
      await transferSpi(burst, burst)
      select(PinMode.High)
      enqueue(queue, burst, 1, limit)
    },
    push: async (address, queue, limit) => {
      const burst = bursts[limit]
      burst.setAt(0, "u8", address)
      dequeue(queue, burst, 1, limit)
      if (limit > 1) outlastTransfer(((limit + 1) * BYTE_HALF_MICROS) >> 1)
      select(PinMode.Low)
      await transferSpi(burst, burst)
      select(PinMode.High)
    },
  }
}
