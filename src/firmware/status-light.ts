// The board's LED, which speaks when the screen cannot: a heartbeat, a flicker for the till's bytes, or a count of blinks
// for each fault in turn.
import { type Hardware, PinMode } from "../drivers/hardware"
import type { LedWiring } from "../drivers/wiring"

/** Each is the number of blinks that it gets. One would be taken for the heartbeat. */
export enum Fault {
  NoUart = 2,
  NoPanel = 3,
  LineErrors = 4,
  Settings = 5,
}

const BEAT_MS = 2000
const BEAT_LIT_MS = 100
const BLINK_MS = 512
const BLINK_LIT_MS = 250
/** The dark after a count. */
const GAP_MS = 1500
const FLICKER_MS = 250

/** To be called each tick. `faults` has bit n set for fault n. */
export type StatusLight = (nowMs: number, faults: number, heardAtMs: number) => void

function nextFault(faults: number, after: number): number {
  for (let fault = after + 1; fault <= Fault.Settings; fault++) if ((faults >> fault) & 1) return fault
  return nextFault(faults, 0)
}

export function openStatusLight(hardware: Hardware, { pin, litWhenHigh }: LedWiring): StatusLight {
  const { setMode } = hardware.pin(pin)
  let isLit = true
  let count = 0
  let beganAtMs = hardware.millis()
  setMode(litWhenHigh ? PinMode.High : PinMode.Low)

  return (nowMs, faults, heardAtMs) => {
    if (nowMs - beganAtMs >= (count ? count * BLINK_MS + GAP_MS : BEAT_MS)) {
      beganAtMs = nowMs
      count = faults ? nextFault(faults, count) : 0
    }
    const ms = nowMs - beganAtMs
    let lights = ms < BEAT_LIT_MS
    if (count) lights = ms < count * BLINK_MS && ms % BLINK_MS < BLINK_LIT_MS
    else if (faults) lights = false
    else if (nowMs - heardAtMs < FLICKER_MS) lights = !isLit
    if (lights !== isLit) setMode(lights === litWhenHigh ? PinMode.High : PinMode.Low)
    isLit = lights
  }
}
