// rp2040js has no flash chip behind its SSI, so the boot ROM's two routines that write to one are done here.
import { ERASED, PAGE_BYTES } from "../../../image/formats/store"
import type { Memory } from "./cpu/memory"
import type { Processor } from "./cpu/processor"

/** The typical tSE and tPP of the Pico's W25Q16JV. Its limits are 400 ms and 3 ms. */
const SECTOR_ERASE_MICROS = 45_000
const PAGE_PROGRAM_MICROS = 400
const PROGRAM_PAGE_BYTES = 256

/** Points to pairs of two letters and an address, which end with a zero (RP2040 datasheet, 2.8.3). */
const FUNCTION_TABLE_POINTER = 0x14

function romFunction(memory: Memory, code: string): number {
  for (let entry = memory.halfword(FUNCTION_TABLE_POINTER); memory.halfword(entry) !== 0; entry += 4) {
    if (memory.bytes(entry, 2).toString("latin1") === code) return memory.halfword(entry + 2) & ~1
  }
  throw new Error(`The boot ROM has no function ${code}`)
}

/** The boot ROM must be in memory. No instruction runs during a write, so neither does an interrupt. */
export function emulateFlashWrites(processor: Processor): void {
  const { memory } = processor
  const replace = (code: string, write: (registers: Uint32Array) => number): void => {
    processor.hooks.set(romFunction(memory, code), () => {
      const { core } = processor.chip
      processor.stall(write(core.registers))
      processor.cache.flush()
      core.PC = core.LR & ~1
    })
  }

  replace("RE", ([offset, count]) => {
    memory.flash.fill(ERASED, offset, offset + count)
    return (count / PAGE_BYTES) * SECTOR_ERASE_MICROS
  })
  replace("RP", ([offset, data, count]) => {
    // Programming can only clear bits.
    for (const [i, byte] of memory.bytes(data, count).entries()) memory.flash[offset + i] &= byte
    return (count / PROGRAM_PAGE_BYTES) * PAGE_PROGRAM_MICROS
  })
}
