// A value that is stored only to be loaded once is worked out where it is needed. No expression has a side effect, so
// it may be put off past stores to variables that it does not read.
import type { Block } from "../code/blocks"
import { type Instruction, replace } from "../code/instructions"
import { type Body, Liveness, loadsIn, stepBack, storedBy } from "../code/liveness"

/** The VM's operand stack. */
const STACK_DEPTH = 16

export function dropNeedlessStores(body: Body): void {
  const liveness = new Liveness(body)
  for (const block of body.blocks) dropInBlock(block, liveness.after(block), body)
}

function dropInBlock(block: Block, live: Set<number>, body: Body): void {
  const kept: Instruction[] = []
  const liveAfter = new Map<Instruction, Set<number>>()

  function moveToReader(variable: number, value: Instruction): boolean {
    const inputs = loadsIn(value).map(({ number }) => number as number)
    for (const [index, later] of kept.entries()) {
      const loads = loadsIn(later).filter(({ number }) => number === variable)
      const stored = storedBy(later, body)
      if (loads.length === 0) {
        if (stored === undefined || inputs.includes(stored)) return false
        continue
      }
      if (loads.length > 1 || (stored !== variable && liveAfter.get(later)?.has(variable))) return false
      if (!fitsStack(later, loads[0], value)) return false
      replace(loads[0], value)
      for (const passed of kept.slice(0, index)) for (const input of inputs) liveAfter.get(passed)?.add(input)
      return true
    }
    return false
  }

  for (const statement of block.statements.reverse()) {
    const variable = storedBy(statement, body)
    const [value] = statement.operands
    if (variable !== undefined && !live.has(variable)) continue
    if (variable === undefined || !moveToReader(variable, value)) {
      liveAfter.set(statement, new Set(live))
      kept.unshift(statement)
    }
    stepBack(live, statement, body)
  }
  block.statements = kept
}

export const fitsStack = (reader: Instruction, load: Instruction, value: Instruction): boolean =>
  depthOf(reader, load, value) <= STACK_DEPTH

/** The stack that an instruction would need with `value` in place of `load`. */
function depthOf(instruction: Instruction, load: Instruction, value: Instruction): number {
  const { operands } = instruction === load ? value : instruction
  return Math.max(1, ...operands.map((operand, below) => below + depthOf(operand, load, value)))
}
