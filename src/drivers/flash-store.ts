// The runtime offers its flash only as a Jacdac service. A packet is a key, a zero and a value.
import * as ds from "@devicescript/core"
import { Buffer } from "../core/bytes/buffer"
import type { Hardware } from "./hardware"
import { startSender, startWaitingSenders } from "./senders"
import type { Store } from "./store"

interface Packet {
  readonly isReport: boolean
  readonly serviceCommand: number
  readonly payload: Buffer
}

/** The runtime calls this with each of the service's packets, and without one when the role is bound. */
type Listening = ds.Settings & { _onPacket: (packet?: Packet) => Promise<void> }
type WithDigest = typeof Buffer & { digest(key: undefined, algorithm: "sha256", parts: Buffer[]): Buffer }

const GET = 0x80
const SET = 0x81
/** Longer than the slowest compaction, in which two sectors take up to 400 ms each to erase. */
const PATIENCE_MS = 3000
/**
 * The runtime remembers its last send in 32 bits of milliseconds. Once they have wrapped, a time from weeks before lies
 * weeks ahead, and every send waits for it. So some packet goes this often: a read of the status, which nobody heeds.
 */
const KEEP_ALIVE_MS = 60_000
/** Then it no longer waits for a pause. */
const OVERDUE_MS = 90_000
const GET_STATUS = 0x1103

export function openFlashStore(): Store & Pick<Hardware, "keepAlive"> {
  const service = new ds.Settings("store") as Listening
  let answer: Buffer | undefined
  let sentAtMs = 0
  service._onPacket = async (packet?: Packet) => {
    if (packet?.isReport && packet.serviceCommand === GET) answer = packet.payload
  }

  return {
    exchange: async (key, meanwhile, value) => {
      const valueAt = key.length + 1
      const request = Buffer.alloc(valueAt + (value ? value.length : 0))
      request.blitAt(0, key, 0, key.length)
      if (value) request.blitAt(valueAt, value, 0, value.length)
      answer = undefined
      startSender(async () => {
        if (value) await service.sendCommand(SET, request)
        await service.sendCommand(GET, request.slice(0, valueAt))
      })
      // A sleep can hang an RP2040 unless another fiber keeps the runtime awake.
      for (const endMs = ds.millis() + PATIENCE_MS; !answer && ds.millis() < endMs; startWaitingSenders())
        await meanwhile()
      return (answer as Buffer | undefined)?.slice(valueAt)
    },
    keepAlive: isTillPaused => {
      startWaitingSenders()
      if (ds.millis() - sentAtMs < (isTillPaused ? KEEP_ALIVE_MS : OVERDUE_MS)) return
      // No second sender joins one that is held up.
      sentAtMs = Infinity
      startSender(async () => {
        await service.sendCommand(GET_STATUS, Buffer.alloc(0))
        sentAtMs = ds.millis()
      })
    },
    checksum: bytes => (Buffer as WithDigest).digest(undefined, "sha256", [bytes]).getAt(0, "i32"),
  }
}
