// The set-up door of a simulated unit. What the firmware's loop does for the door, this does for the simulator.
import { Buffer } from "../src/core/bytes/buffer"
import { createQueue, dequeue, enqueue } from "../src/core/bytes/queue"
import type { SetupChannel } from "../src/core/setup/channel"
import { PACKET_LIMIT, PAUSE_MS } from "../src/core/setup/packet"

export class Doorkeeper {
  private readonly input = createQueue(PACKET_LIMIT)
  private isOpen = true
  private heardAtMs = 0

  constructor(private readonly door: SetupChannel) {}

  /** Returns the bytes that are the till's. Some may have been held since an earlier call, so call it with none too. */
  admit(bytes: Uint8Array, nowMs: number): Uint8Array {
    const { input } = this
    if (nowMs - this.heardAtMs >= PAUSE_MS) this.isOpen = true
    if (bytes.length > 0) this.heardAtMs = nowMs
    if (!this.isOpen) return bytes

    const source = Buffer.from(bytes)
    let at = 0
    do {
      at += enqueue(input, source, at, bytes.length - at)
      if (input.count > 0) this.isOpen = this.door.admit(input, nowMs)
    } while (this.isOpen && at < bytes.length)
    // The simulator saves before it reads on.
    this.door.afterSaving(true)
    if (this.isOpen) return new Uint8Array()

    const tills = Buffer.alloc(input.count + bytes.length - at)
    tills.blitAt(dequeue(input, tills, 0, input.count), source, at, bytes.length - at)
    return new Uint8Array(tills)
  }
}
