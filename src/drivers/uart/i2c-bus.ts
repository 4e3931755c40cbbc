import { dequeue, enqueue } from "../../core/bytes/queue"
import type { Hardware } from "../hardware"
import type { UartWiring } from "../wiring"
import { createBursts, type UartBus } from "./bus"

/** A register that the chip does not answer for reads as 0, which in RXLVL and TXLVL means nothing to do. */
export function openI2cBus(hardware: Hardware, wiring: UartWiring): UartBus {
  const chip = (wiring as { address: number }).address
  const { transferI2c } = hardware
  const reads = createBursts(0)
  const writes = createBursts(1)
  const register = writes[0]
  const pair = writes[1]
  const single = reads[1]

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
      const burst = reads[limit]
      register.setAt(0, "u8", address)
      if (transferI2c(chip, register, burst) === 0) enqueue(queue, burst, 0, burst.length)
    },
    push: async (address, queue, limit) => {
      const burst = writes[limit]
      burst.setAt(0, "u8", address)
      dequeue(queue, burst, 1, burst.length - 1)
      transferI2c(chip, burst)
    },
  }
}
