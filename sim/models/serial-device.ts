import type { LineSettings } from "../../src/core/settings/line-settings"
import type { SerialCable } from "./serial-cable"
import type { SerialEnd } from "./wire"

/** What a till and a printer have in common: they send what they are given and keep what they receive. */
export abstract class SerialDevice implements SerialEnd {
  readonly received: number[] = []
  /** Bytes that were meant for it, and came garbled or found no room. */
  lostBytes = 0
  lastSentAtMicros = 0
  lastReceivedAtMicros = 0
  /** The unit's ready line, as it arrives here. */
  unitReady = false

  abstract readonly ready: boolean
  private outgoing: number[] = []
  private started = 0
  private finished = 0

  constructor(
    protected readonly cable: SerialCable,
    public line: LineSettings,
  ) {}

  /** Bytes that have not wholly left yet. */
  get unsentBytes(): number {
    return this.outgoing.length - this.finished
  }

  send(bytes: Iterable<number>): void {
    if (this.unsentBytes === 0) {
      this.outgoing = []
      this.started = this.finished = 0
    }
    for (const byte of bytes) this.outgoing.push(byte)
    this.cable.update()
  }

  sense(unitReady: boolean): void {
    this.unitReady = unitReady
  }

  nextByte(): number | undefined {
    return this.started < this.outgoing.length ? this.outgoing[this.started++] : undefined
  }

  sent(micros: number): void {
    this.finished++
    this.lastSentAtMicros = micros
  }

  receive(byte: number, _errors: number, micros: number): void {
    this.received.push(byte)
    this.lastReceivedAtMicros = micros
  }
}
