// Breakouts come with either of two crystals, and the wrong one puts every baud rate out by a factor of eight.
import type { Meanwhile } from "../store"
import { prepareChannel, setDivisor } from "./channel-setup"
import { Channel, Mcr, Register } from "./registers"
import type { Uart } from "./sc16is752"

const SLOW_HZ = 1_843_200
const FAST_HZ = 14_745_600
/** With it a byte takes 16.7 ms on the slow crystal, and 2.1 ms on the fast one. */
const DIVISOR = 192
const FAST_BYTE_BY_MS = 6
const SLOW_BYTE_FROM_MS = 12
const PATIENCE_MS = 24
/** A garbage collection can hide when the byte came. */
const TRIES = 3
/** No edge but the start bit's, should the pin echo it. */
const PROBE = 0xff

/**
 * Times a byte through the chip's loopback, and corrects the wiring's `crystalHz`. That stands if the chip is missing,
 * or the time fits neither crystal. Channel A is to be prepared again afterwards.
 */
export async function timeCrystal(uart: Uart, millis: () => number, rest: Meanwhile): Promise<void> {
  const { read, write } = uart.bus
  await prepareChannel(uart, Channel.A, 0, 0)
  if (!(await uart.isSetUp(Channel.A))) return
  await write(Register.MCR | Channel.A, Mcr.Loopback)
  await setDivisor(uart, Channel.A, DIVISOR, "8N1")
  for (let tried = 0; tried < TRIES; tried++) {
    await rest()
    const sentAtMs = millis()
    await write(Register.THR | Channel.A, PROBE)
    let missedAtMs = 0
    let elapsedMs = 0
    let waiting = 0
    while (!waiting && elapsedMs < PATIENCE_MS) {
      missedAtMs = elapsedMs
      waiting = await read(Register.RXLVL | Channel.A)
      await rest()
      elapsedMs = millis() - sentAtMs
    }
    if (waiting !== 1 || (await read(Register.RHR | Channel.A)) !== PROBE) return
    if (elapsedMs > FAST_BYTE_BY_MS && missedAtMs < SLOW_BYTE_FROM_MS) continue
    uart.wiring.crystalHz = elapsedMs > FAST_BYTE_BY_MS ? SLOW_HZ : FAST_HZ
    uart.isCrystalTimed = true
    return
  }
}
