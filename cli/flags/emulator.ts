import type { EmulatorOptions } from "../../sim/engines/rp2040/emulator"
import { type Flags, wholeNumber } from "../arguments"

const MOST_MISS_CYCLES = 1000

/** The flags that say what an emulated RP2040 boots from, and how fast it is. */
export const EMULATOR_FLAGS = {
  runtime: { value: "FILE", help: "the emulated Pico's runtime (default: POLEKIT_RUNTIME, or the official download)" },
  bootrom: { value: "FILE", help: "its boot ROM, raw or ELF (default: POLEKIT_BOOTROM, or the official download)" },
  "flash-miss-cycles": { value: "N", help: "what a miss in its flash cache costs (default 50; 0 for no cache model)" },
}

export function emulatorOptions(flags: Flags<typeof EMULATOR_FLAGS>): EmulatorOptions {
  const { runtime, bootrom, "flash-miss-cycles": cycles } = flags
  return { runtime, bootrom, flashMissCycles: wholeNumber("flash-miss-cycles", cycles, 0, MOST_MISS_CYCLES) }
}
