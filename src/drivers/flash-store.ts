// The runtime offers its flash only as a Jacdac service. A packet is a key, a zero and a value.
import * as ds from "@devicescript/core"
import { Buffer } from "../core/bytes/buffer"
import type { Store } from "./store"

interface Packet {
  readonly isReport: boolean
  readonly serviceCommand: number
  readonly payload: Buffer
}

/** The runtime calls this with each of the service's packets, and without one when the role is bound. */
type Listening = ds.Settings & { _onPacket: (packet?: Packet) => Promise<void> }
type Fiber = (() => Promise<void>) & { start(): void }
type WithDigest = typeof Buffer & { digest(key: undefined, algorithm: "sha256", parts: Buffer[]): Buffer }

const GET = 0x80
const SET = 0x81
/** Longer than the slowest compaction, in which two sectors take up to 400 ms each to erase. */
const PATIENCE_MS = 3000

export function openFlashStore(): Store {
  const service = new ds.Settings("store") as Listening
  let answer: Buffer | undefined
  service._onPacket = async (packet?: Packet) => {
    if (packet?.isReport && packet.serviceCommand === GET) answer = packet.payload
  }

  return {
    exchange: async (key, meanwhile, value) => {
      const valueAt = key.length + 1
      const request = Buffer.alloc(valueAt + (value ? value.length : 0))
      request.blitAt(0, key, 0, key.length)
      if (value) request.blitAt(valueAt, value, 0, value.length)
      // Sending sleeps for up to 20 ms, and a sleep can hang an RP2040 unless another fiber keeps the runtime awake.
      const send = async (): Promise<void> => {
        if (value) await service.sendCommand(SET, request)
        await service.sendCommand(GET, request.slice(0, valueAt))
      }
      answer = undefined
      ;(send as Fiber).start()
      for (const endMs = ds.millis() + PATIENCE_MS; !answer && ds.millis() < endMs; ) await meanwhile()
      return (answer as Buffer | undefined)?.slice(valueAt)
    },
    checksum: bytes => (Buffer as WithDigest).digest(undefined, "sha256", [bytes]).getAt(0, "i32"),
  }
}
