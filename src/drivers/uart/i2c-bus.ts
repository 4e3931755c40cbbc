import { Buffer } from "../../core/bytes/buffer"
import { dequeue, enqueue } from "../../core/bytes/queue"
import type { Hardware } from "../hardware"
import type { UartWiring } from "../wiring"
import { createBursts, type UartBus } from "./bus"

/** A register that the chip does not answer for reads as 0, which in RXLVL and TXLVL means nothing to do. */
export function openI2cBus(hardware: Hardware, wiring: UartWiring): UartBus {
  const chip = (wiring as { address: number }).address
  const { transferI2c } = hardware
  const bursts = createBursts()
  const single = bursts[0]
  const pair = bursts[1]
  const register = Buffer.alloc(1)

  return {
    reader: (address, mask) => async () => {
      register.setAt(0, "u8", address)
      return transferI2c(chip, register, single) === 0 ? single[0] & mask : 0
    },
    write: async (address, value) => {
      pair.setAt(0, "u16", address | (value << 8))
      transferI2c(chip, pair)
    },
    pull: async (address, queue, limit) => {
      // What is read comes with no address.
      const burst = bursts[limit - 1]
      register.setAt(0, "u8", address)
      if (transferI2c(chip, register, burst) === 0) enqueue(queue, burst, 0, limit)
    },
    push: async (address, queue, limit) => {
      const burst = bursts[limit]
      burst.setAt(0, "u8", address)
      dequeue(queue, burst, 1, limit)
      transferI2c(chip, burst)
    },
  }
}
