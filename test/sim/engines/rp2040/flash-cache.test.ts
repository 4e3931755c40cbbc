import { expect, test } from "vitest"
import { createFlashCache } from "../../../../sim/engines/rp2040/cpu/flash-cache"
import { FLASH_START, RAM_START } from "../../../../sim/engines/rp2040/cpu/memory"
import { Processor } from "../../../../sim/engines/rp2040/cpu/processor"

const KB = 1024

test("it has lines of eight bytes and two ways of 8 KB, and only flash goes through it", () => {
  const { read, flush } = createFlashCache(50)
  const costs = (...offsets) => offsets.map(offset => read(FLASH_START + offset))
  expect(costs(0, 7, 8)).toEqual([50, 0, 50])
  expect(costs(8 * KB, 0, 16 * KB, 0, 8 * KB)).toEqual([50, 0, 50, 0, 50])
  flush()
  expect([...costs(0), read(RAM_START), read(0)]).toEqual([50, 0, 0])
})

/** How many turns a loop makes in 10 ms that reads a byte of every line in a span of flash, round and round. */
function turns(spanBits, options) {
  const processor = new Processor(options)
  const shift = 32 - spanBits
  // r1 = 1 << 28; then r0 += 8; r2 = r0 << shift >> shift; r3 = byte at r1 + r2; and back.
  const code = [0x2101, 0x0709, 0x3008, (shift << 6) | 0x02, 0x0812 | (shift << 6), 0x5c8b, 0xe7fa]
  for (const [at, opcode] of code.entries()) processor.memory.bytes(FLASH_START + 2 * at, 2).writeUInt16LE(opcode)
  processor.runUntil(5000)
  const before = processor.chip.core.registers[0]
  processor.runUntil(15_000)
  return (processor.chip.core.registers[0] - before) / 8
}

test.each([
  ["8 KB stay in the cache", 13, {}, 7],
  ["64 KB miss it every time, at 50 cycles unless told", 16, {}, 57],
  ["the cost can be chosen", 16, { flashMissCycles: 20 }, 27],
  ["a slower processor takes longer over both", 16, { slowdown: 2 }, 114],
])("%s", (_, spanBits, options, cycles) => {
  expect(1_250_000 / turns(spanBits, options)).toBeCloseTo(cycles, 0)
})
