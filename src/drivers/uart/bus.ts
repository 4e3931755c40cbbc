import { Buffer } from "../../core/bytes/buffer"
import type { Queue } from "../../core/bytes/queue"
import { FIFO_SIZE } from "../channel"
import type { Hardware } from "../hardware"
import type { UartWiring } from "../wiring"

/** The way to the UART's registers. Copy these closures into locals: reading one from its field allocates. */
export interface UartBus {
  /** Returns what reads these bits of a register. */
  readonly reader: (address: number, mask: number) => () => Promise<number>
  readonly write: (address: number, value: number) => Promise<void>
  /** Moves `limit` bytes (1 to 64) from a FIFO to a queue in one burst. */
  readonly pull: (address: number, queue: Queue, limit: number) => Promise<void>
  /** The same from a queue to a FIFO. */
  readonly push: (address: number, queue: Queue, limit: number) => Promise<void>
}

export type OpenUartBus = (hardware: Hardware, wiring: UartWiring) => UartBus

/**
 * A transfer is as long as its buffer, and making a buffer costs as much as two transfers. So entry n is a ready-made
 * one, with room for an address and n bytes.
 */
export function createBursts(): Buffer[] {
  const bursts: Buffer[] = []
  for (let count = 0; count <= FIFO_SIZE; count++) bursts.push(Buffer.alloc(1 + count))
  return bursts
}
