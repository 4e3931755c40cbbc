// Breakouts come with either of two crystals, and the wrong one puts every baud rate out by a factor of eight.
import type { Meanwhile } from "../store"
import type { UartBus } from "./bus"
import { Register } from "./registers"

const SLOW_HZ = 1_843_200
const FAST_HZ = 14_745_600
/** With it a byte takes 16.7 ms on the slow crystal, and 2.1 ms on the fast one. */
export const PROBE_DIVISOR = 192
const FAST_BYTE_BY_MS = 6
const SLOW_BYTE_FROM_MS = 12
const PATIENCE_MS = 24
/** A garbage collection can hide when the byte came. */
const TRIES = 3
/** No edge but the start bit's, should the pin echo it. */
const PROBE = 0xff

/** Times a byte through a channel that is in loopback. Resolves to 0 if the time fits neither crystal. */
export async function timeCrystal(bus: UartBus, base: number, millis: () => number, rest: Meanwhile): Promise<number> {
  const level = bus.reader(Register.RXLVL | base, 0xff)
  const echo = bus.reader(Register.RHR | base, 0xff)
  for (let tried = 0; tried < TRIES; tried++) {
    await rest()
    const sentAtMs = millis()
    await bus.write(Register.THR | base, PROBE)
    let missedAtMs = 0
    let elapsedMs = 0
    let waiting = 0
    while (!waiting && elapsedMs < PATIENCE_MS) {
      missedAtMs = elapsedMs
      waiting = await level()
      await rest()
      elapsedMs = millis() - sentAtMs
    }
    if (waiting !== 1 || (await echo()) !== PROBE) break
    if (elapsedMs <= FAST_BYTE_BY_MS) return FAST_HZ
    if (missedAtMs >= SLOW_BYTE_FROM_MS) return SLOW_HZ
  }
  return 0
}
