import fc from "fast-check"
import { expect, test } from "vitest"
import { FLASH_START, RAM_START } from "../../../../sim/engines/rp2040/cpu/memory"
import { Processor } from "../../../../sim/engines/rp2040/cpu/processor"
import { translate } from "../../../../sim/engines/rp2040/cpu/thumb"
import { compileTrace, StateWord } from "../../../../sim/engines/rp2040/cpu/trace"

const DATA_BYTES = 2048
const BL_SUFFIX = 0xf812

const word = fc.oneof(
  fc.integer(),
  fc.constantFrom(0, 1, 31, 32, 33, 255, 256, -1, 0x7fffffff, -0x80000000),
  fc.nat(63).map(i => 4 * i),
  fc.nat(63).map(i => RAM_START + 256 + 4 * i),
)
const situation = fc.record({
  registers: fc.array(word, { minLength: 15, maxLength: 15 }),
  flags: fc.nat(15),
})

test("translated instructions give the registers, flags, memory and cycles that rp2040js gives", () => {
  const { memory, cache, chip } = new Processor({ flashMissCycles: 0 })
  const { core } = chip
  const state = new Int32Array(StateWord.Count)
  const data = memory.bytes(RAM_START, DATA_BYTES)
  const pattern = Buffer.from(data.map((_, i) => (i * 73) ^ (i >> 3)))
  const situations = fc.sample(situation, { seed: 1, numRuns: 499 })
  let compared = 0

  // The register-to-register group in full, and a stride that meets every field's values elsewhere.
  for (let opcode = 0; opcode < 0xf800; opcode += opcode >> 11 === 0b01000 ? 1 : 13) {
    const address = FLASH_START + 0x1000 + 2 * (opcode % 3)
    const code = memory.bytes(address, 4)
    code.writeUInt16LE(opcode)
    code.writeUInt16LE(BL_SUFFIX, 2)
    const translation = translate(memory, address)
    if (!translation) continue
    const isStatic = opcode >= 0xe000
    // Recorded as falling through, so a taken branch must leave by its side exit.
    const trace = compileTrace([{ ...translation, address, next: address + 2 }], memory, cache, state)

    for (let round = 0; round < 4; round++) {
      const { registers, flags } = situations[(4 * opcode + round) % situations.length]
      state.set([...registers.with(13, RAM_START + 512), address])
      state.set([flags & 8 ? -1 : 0, flags & 4 ? 0 : 1, (flags >> 1) & 1, flags & 1 ? -1 : 0, 0], StateWord.N)
      core.registers.set(state.subarray(0, 16))
      core.APSR = flags << 28

      pattern.copy(data)
      const next = trace()
      if (next === ~address) {
        expect([...state.subarray(0, 15)]).toEqual([...core.registers.subarray(0, 15)].map(value => value | 0))
        continue
      }
      const translatedData = Buffer.from(data)
      pattern.copy(data)
      const cycles = core.executeInstruction()

      const { N, Z, C, V } = StateWord
      const ours = [
        ...new Uint32Array(state.buffer, 0, 15),
        isStatic ? core.PC : next >>> 0,
        -state[StateWord.CyclesLeft],
      ]
      const ourFlags = [state[N] < 0, state[Z] === 0, state[C] === 1, state[V] < 0]
      expect(`${opcode}: ${ours} ${ourFlags} ${translatedData.equals(data)}`).toBe(
        `${opcode}: ${core.registers},${cycles} ${[core.N, core.Z, core.C, core.V]} true`,
      )
      compared++
    }
  }
  expect(compared).toBeGreaterThan(15_000)
})
