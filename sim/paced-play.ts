import { setTimeout as sleep } from "node:timers/promises"
import type { Step } from "./engines/play"
import type { Simulator } from "./simulator"

/** A start bit, eight more and a stop bit. */
const BITS_A_BYTE = 10
const SLICE_MS = 20
/** Well within what a timer can count. */
const LONGEST_SLEEP_MS = 60_000

/** Plays steps on the real clock. Input without timing of its own arrives at the unit's baud rate. */
export async function playPaced(simulator: Simulator, steps: AsyncIterable<Step>, hasTiming: boolean): Promise<void> {
  let dueAt = performance.now()
  async function pass(ms: number): Promise<void> {
    dueAt += ms
    while (performance.now() < dueAt) await sleep(Math.min(dueAt - performance.now(), LONGEST_SLEEP_MS))
  }
  const receive = (bytes: Uint8Array): unknown => simulator.receive(bytes, () => {})

  async function trickle(bytes: Uint8Array): Promise<void> {
    // A pipe may have kept us waiting, and the line does not make that time up.
    dueAt = performance.now()
    for (let at = 0; at < bytes.length; ) {
      const byteMs = (1000 * BITS_A_BYTE) / simulator.scene().snapshot.serial.baud
      const slice = bytes.subarray(at, at + Math.ceil(SLICE_MS / byteMs))
      await pass(slice.length * byteMs)
      receive(slice)
      at += slice.length
    }
  }

  for await (const step of steps) {
    if ("wait" in step) await pass(step.wait)
    else if ("powerCycle" in step) simulator.setPower(true)
    else await (hasTiming ? receive(step.bytes) : trickle(step.bytes))
  }
}
