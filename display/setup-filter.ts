// Takes set-up requests out of the line's bytes, as the firmware's loop does on a board.
import { PACKET_END, PACKET_LIMIT, PAUSE_MS } from "../src/core/setup/packet"
import type { CoreLink } from "./core-link"

export class SetupFilter {
  /** They begin like a request, and may yet turn out to be the till's. */
  private held: Uint8Array = new Uint8Array()
  private isListening = true
  private heardAtMs = 0

  constructor(private readonly offer: CoreLink["offerSetup"]) {}

  /** Returns the bytes that are the till's. Some may have been held since an earlier call, so call it with none too. */
  admit(bytes: Uint8Array, nowMs: number): Uint8Array {
    if (nowMs - this.heardAtMs >= PAUSE_MS) this.isListening = true
    if (bytes.length > 0) this.heardAtMs = nowMs
    let rest = this.held.length > 0 ? Uint8Array.from([...this.held, ...bytes]) : bytes
    while (this.isListening && rest.length > 0) {
      const piece = rest.subarray(0, PACKET_LIMIT)
      const taken = this.offer(piece.subarray(0, piece.indexOf(PACKET_END) + 1 || undefined), nowMs)
      if (taken === 0) break
      if (taken < 0) this.isListening = false
      else rest = rest.subarray(taken)
    }
    this.held = Uint8Array.from(this.isListening ? rest : [])
    return this.isListening ? new Uint8Array() : rest
  }
}
