import { Buffer } from "../../core/bytes/buffer"
import type { Queue } from "../../core/bytes/queue"
import { FIFO_SIZE, LONG_BURST } from "../channel"
import type { Hardware } from "../hardware"
import type { UartWiring } from "../wiring"

/** The way to the UART's registers. Copy these closures into locals: reading one from its field allocates. */
export interface UartBus {
  /** Returns what reads these bits of a register. */
  readonly reader: (address: number, mask: number) => () => Promise<number>
  readonly write: (address: number, value: number) => Promise<void>
  /** Moves `limit` bytes (1 to 64), or one fewer of a long burst, from a FIFO to a queue in one burst. */
  readonly pull: (address: number, queue: Queue, limit: number) => Promise<void>
  /** The same from a queue to a FIFO. */
  readonly push: (address: number, queue: Queue, limit: number) => Promise<void>
}

export type OpenUartBus = (hardware: Hardware, wiring: UartWiring) => UartBus

/**
 * A transfer is as long as its buffer, and making a buffer costs as much as two transfers. So entry n is a ready-made
 * one, with room for `header` bytes and n of data. To save memory, a long one of odd n holds a byte less.
 */
export function createBursts(header: number): Buffer[] {
  const bursts = [Buffer.alloc(header)]
  for (let count = 1; count <= FIFO_SIZE; count++) {
    bursts.push(count < LONG_BURST || count % 2 === 0 ? Buffer.alloc(header + count) : bursts[count - 1])
  }
  return bursts
}
