// What each runtime does while the program waits for an SPI transfer, as read from its source.
import { ChipFault, type Circuit } from "./circuit"

export interface MainLoop {
  /** `busyMicros` is how long another fiber has been told to run meanwhile. */
  awaitTransfer(bytes: number, wireMicros: number, busyMicros: number): void
}

/** The quickest way from the start of a transfer to the runtime's look at it, with no miss in the flash cache. */
const RP2040_LOOKS_AFTER_MICROS = 8

/** It looks for the transfer's end, and sleeps. An end between the two is slept through, and the gap can lie anywhere. */
export class Rp2040MainLoop implements MainLoop {
  awaitTransfer(_bytes: number, wireMicros: number, busyMicros: number): void {
    if (wireMicros < RP2040_LOOKS_AFTER_MICROS + busyMicros) return
    throw new ChipFault(`an RP2040 may sleep through the end of a transfer of ${wireMicros} µs`)
  }
}

const WATCHDOG_MICROS = 5_000_000
const ANNOUNCEMENTS_A_SECOND = 2
/** A transfer this short is polled, and a task of higher priority reports it done before the fiber has been left. */
const POLLED_BYTES = 4

/**
 * The VM returns to it only when no fiber is ready. Each return takes one frame from the runtime's queue, where its own
 * announcements go too, and only a return that finds none goes on to feed the watchdog.
 */
export class Esp32MainLoop implements MainLoop {
  /** What a PC on the board's USB sends. */
  hostFramesPerSecond = 0
  /** The longest that the runtime has gone without a turn for its USB and its services. */
  longestWaitMicros = 0
  private waitingFrames = 0
  private ranAt = 0
  private fedAt = 0

  constructor(private readonly circuit: Circuit) {}

  awaitTransfer(bytes: number): void {
    const { micros } = this.circuit
    if (micros - this.fedAt > WATCHDOG_MICROS) throw new ChipFault("the ESP32's watchdog has rebooted it")
    if (bytes <= POLLED_BYTES) return
    const waitMicros = micros - this.ranAt
    this.ranAt = micros
    this.longestWaitMicros = Math.max(this.longestWaitMicros, waitMicros)
    this.waitingFrames += ((ANNOUNCEMENTS_A_SECOND + this.hostFramesPerSecond) * waitMicros) / 1e6
    if (this.waitingFrames >= 1) this.waitingFrames--
    else this.fedAt = micros
  }
}
