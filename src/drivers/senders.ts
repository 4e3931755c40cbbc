// Fibers that send Jacdac packets. The runtime holds a burst of packets to one in 20 ms, by making the sender sleep, so
// none goes from the loop's own fiber. Its wake times have 32 bits, and a fiber that sleeps across their wrap, every
// 49.7 days, sleeps for as long again.
import * as ds from "@devicescript/core"

type Sender = () => Promise<void>

/** No sender starts this close to the wrap. */
const CLEARANCE_MS = 500
const WRAP_MS = 0x1_0000_0000

const waiting: Sender[] = []

export function startSender(sender: Sender): void {
  waiting.push(sender)
  startWaitingSenders()
}

export function startWaitingSenders(): void {
  if (!waiting.length) return
  const shiftedMs = ds.millis() + CLEARANCE_MS
  if (shiftedMs - Math.floor(shiftedMs / WRAP_MS) * WRAP_MS < 2 * CLEARANCE_MS) return
  while (waiting.length) (waiting.shift() as Sender & { start(): void }).start()
}
