// A record is taken apart at the top of a function, and an inlined call's arguments are stored before its body. Where
// nothing on the way changes such a value, it is worked out only at its use, in whichever block that is.
import { entryOf } from "../../../../common/entry-of"
import { type Block, entriesOf } from "../code/blocks"
import { copyOf, type Instruction, isConstant, Op, partsOf, replace } from "../code/instructions"
import { Liveness, loadsIn, storedBy } from "../code/liveness"
import type { Routine } from "../code/routine"
import { fitsStack } from "./stores"

/** With more loads than this, a global's copy is the shorter. */
const MOST_LOADS = 4

/** Whether the value may be another after the statement. A call may change anything but the function's own variables. */
function mayChange({ op, number }: Instruction, value: Instruction): boolean {
  const reads = (load: Op): boolean => partsOf(value).some(part => part.op === load && part.number === number)
  if (op === Op.JumpUnless || isConstant(value)) return false
  if (op === Op.StoreLocal) return reads(Op.LoadLocal)
  if (op === Op.StoreGlobal) return reads(Op.LoadGlobal)
  return value.op !== Op.LoadGlobal || (op !== Op.StoreIndex && op !== Op.StoreNumber)
}

export function sinkStores(routine: Routine): void {
  if (routine.tryCount) return
  const entries = entriesOf(routine.blocks)
  const homes = new Map<Instruction, Block>()
  const stores = new Map<number | undefined, Instruction[]>()
  const readers = new Map<number | undefined, Set<Instruction>>()
  const noteLoads = (reader: Instruction): void => {
    for (const { number } of loadsIn(reader)) entryOf(readers, number, () => new Set()).add(reader)
  }
  for (const block of routine.blocks) {
    for (const statement of block.statements) {
      homes.set(statement, block)
      entryOf(stores, storedBy(statement, routine), () => []).push(statement)
      noteLoads(statement)
    }
  }

  /** All that may run after a store and before a reader. Every way to the reader must lead through the store. */
  function between(store: Instruction, reader: Instruction): Instruction[] {
    const home = homes.get(reader) as Block
    const blocks = new Set([{ ...home, statements: home.statements.slice(0, home.statements.indexOf(reader)) }])
    const passed: Instruction[] = []
    for (const block of blocks) {
      const at = block.statements.indexOf(store)
      passed.push(...block.statements.slice(at + 1))
      if (at < 0) for (const earlier of entries.get(block) ?? entries.get(home) ?? []) blocks.add(earlier)
    }
    return passed
  }

  const unset = new Liveness(routine).before(routine.blocks[0])
  for (const [variable, [store, ...others]] of [...stores].reverse()) {
    if (variable === undefined || others.length > 0 || unset.has(variable)) continue
    const [value] = store.operands
    const own = [...(readers.get(variable) ?? [])].filter(reader => homes.has(reader))
    const loadsOf = (reader: Instruction): Instruction[] => loadsIn(reader).filter(({ number }) => number === variable)
    const isCopy = value.op === Op.LoadGlobal
    if (own.flatMap(loadsOf).length > (isCopy ? MOST_LOADS : 1)) continue
    if (partsOf(value).some(({ op }) => op === Op.Result)) continue
    // A loop would work the value out again and again.
    const canTake = (reader: Instruction): boolean =>
      fitsStack(reader, loadsOf(reader)[0], value) &&
      !between(store, reader).some(passed => mayChange(passed, value) || (passed === reader && !isCopy))
    if (!own.every(canTake)) continue
    for (const load of own.flatMap(loadsOf)) replace(load, copyOf(value))
    own.forEach(noteLoads)
    const { statements } = homes.get(store) as Block
    statements.splice(statements.indexOf(store), 1)
    homes.delete(store)
  }
}
