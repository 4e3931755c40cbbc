import { UserError } from "../build/user-error"

const MOST_MISS_CYCLES = 1000

/** The flags that say what an emulated RP2040 boots from, and how fast it is. */
export const EMULATOR_FLAGS = {
  runtime: { value: "FILE", help: "the emulated Pico's runtime (default: POLEKIT_RUNTIME, or the official download)" },
  bootrom: { value: "FILE", help: "its boot ROM, raw or ELF (default: POLEKIT_BOOTROM, or the official download)" },
  "flash-miss-cycles": { value: "N", help: "what a miss in its flash cache costs (default 50; 0 for no cache model)" },
}

type Flags = { [Name in keyof typeof EMULATOR_FLAGS]?: string }

export function emulatorOptions(flags: Flags): { runtime?: string; bootrom?: string; flashMissCycles?: number } {
  const { runtime, bootrom, "flash-miss-cycles": cycles } = flags
  if (cycles === undefined) return { runtime, bootrom }
  if (/^\d+$/.test(cycles) && Number(cycles) <= MOST_MISS_CYCLES)
    return { runtime, bootrom, flashMissCycles: Number(cycles) }
  throw new UserError(`--flash-miss-cycles must be a whole number from 0 to ${MOST_MISS_CYCLES}.`)
}
