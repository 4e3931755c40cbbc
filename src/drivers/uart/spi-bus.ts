import type { Buffer } from "../../core/bytes/buffer"
import { dequeue, enqueue } from "../../core/bytes/queue"
import { type Hardware, PinMode } from "../hardware"
import { createBursts, LONG_BURST, type UartBus } from "./bus"

const READ = 0x80

/** Each transfer receives into the buffer that it sends. */
export function openSpiBus(hardware: Hardware, chipSelect: number): UartBus {
  const { transferSpi } = hardware
  const select = hardware.pin(chipSelect).setMode
  select(PinMode.High)
  const bursts = createBursts(1)
  const single = bursts[0]
  const pair = bursts[1]

  // An RP2040's runtime misses the end of a transfer that comes just as it goes to sleep, some 8 to 25 µs after the
  // start, and then sleeps for up to 10 ms. Two bytes end before that and a long burst after it; the rest go in pairs.
  const exchange = async (burst: Buffer): Promise<void> => {
    const { length } = burst
    select(PinMode.Low)
    if (length > LONG_BURST || burst === pair) await transferSpi(burst, burst)
    else {
      const last = length - 1
      const two = pair
      // After the address, the chip ignores what a read sends, and nobody wants what a write receives.
      const isRead = burst[0] & READ
      for (let at = 0; at < last; at += 2) {
        if (!(isRead && at)) two.blitAt(0, burst, at, 2)
        await transferSpi(two, two)
        if (isRead) burst.blitAt(at, two, 0, 2)
      }
      if (length & 1) {
        single.setAt(0, "u8", burst[last])
        await transferSpi(single, single)
        burst.setAt(last, "u8", single[0])
      }
    }
    select(PinMode.High)
  }

  return {
    // Most transfers are these, so it saves itself the call.
    read: async address => {
      pair.setAt(0, "u8", address | READ)
      select(PinMode.Low)
      await transferSpi(pair, pair)
      select(PinMode.High)
      return pair[1]
    },
    write: async (address, value) => {
      pair.setAt(0, "u16", address | (value << 8))
      await exchange(pair)
    },
    pull: async (address, queue, limit) => {
      const burst = bursts[limit]
      burst.setAt(0, "u8", address | READ)
      await exchange(burst)
      enqueue(queue, burst, 1, burst.length - 1)
    },
    push: async (address, queue, limit) => {
      const burst = bursts[limit]
      burst.setAt(0, "u8", address)
      dequeue(queue, burst, 1, burst.length - 1)
      await exchange(burst)
    },
  }
}
