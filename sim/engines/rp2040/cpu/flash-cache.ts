// The cache through which an RP2040 runs the runtime, and reads the bytecode, from flash (datasheet, 2.6.3).
import { FLASH_START } from "./memory"

export const LINE_BYTES = 8
const WAYS = 2
const SETS = (16 * 1024) / LINE_BYTES / WAYS
/** The aliases above this window bypass the cache, and the runtime does not use them. */
const WINDOW_BYTES = 0x100_0000
const EMPTY = -1

export interface FlashCache {
  /** Returns the cycles for which a read of this address stalls the processor. */
  readonly read: (address: number) => number
  readonly flush: () => void
}

/** The datasheet does not say which way a miss replaces. Here it is the one less recently used. */
export function createFlashCache(missCycles: number): FlashCache {
  /** For each set, the more recently used line and then the other. */
  const lines = new Int32Array(SETS * WAYS).fill(EMPTY)
  return {
    read: address => {
      if ((address & -WINDOW_BYTES) !== FLASH_START) return 0
      const line = address >> 3
      const set = (line & (SETS - 1)) << 1
      const newer = lines[set]
      if (newer === line) return 0
      const older = lines[set + 1]
      lines[set] = line
      lines[set + 1] = newer
      return older === line ? 0 : missCycles
    },
    flush: () => lines.fill(EMPTY),
  }
}
