// A closure keeps its maker's frame, and so neither can be inlined. One that needs just one value, which no longer
// changes, can be a method bound to that value. Most commands' actions that take a parameter are such.
import { leadsTo, partsIn } from "../code/blocks"
import { type Capture, capturesIn, reviewCaptures } from "../code/captures"
import { FunctionFlag } from "../code/image"
import { type Instruction, instruction, Op, partsOf, replace } from "../code/instructions"
import { isExposed, type Routine } from "../code/routine"
import { accessesIn } from "../local/variables"

/** A method's object arrives in its first local. */
const OBJECT = 0

const makes = (closure: Routine) => (part: Instruction) => part.op === Op.MakeClosure && part.number === closure.number

function mayChangeLater(closure: Routine, { owner, access }: Capture, captures: Capture[]): boolean {
  const isStore = ({ op, number }: Instruction): boolean =>
    number === access.number && (op === Op.StoreLocal || op === Op.StoreClosure)
  return (
    isExposed(owner) ||
    captures.some(other => other.owner === owner && isStore(other.access)) ||
    owner.blocks.some(block =>
      block.statements.some((one, at) => partsOf(one).some(makes(closure)) && leadsTo(block, at, isStore)),
    )
  )
}

export function bindSoleCaptures(routines: Routine[]): void {
  reviewCaptures(routines)
  const captures = capturesIn(routines)
  for (const closure of routines) {
    const own = captures.filter(({ through }) => through.includes(closure))
    const [first] = own
    if (!first || closure.flags || closure.tryCount || closure.captured.size || closure.hasIdentity) continue
    const local = first.access.number
    if (own.some(({ through, access }) => through.length > 1 || access.number !== local)) continue
    if (mayChangeLater(closure, first, captures)) continue

    for (const access of accessesIn(closure.blocks, closure)) access.number = (access.number as number) + 1
    for (const { access } of own) replace(access, instruction(Op.LoadLocal, OBJECT))
    Object.assign(closure, { flags: FunctionFlag.Method, parameterCount: closure.parameterCount + 1 })
    for (const making of partsIn(first.owner.blocks).filter(makes(closure))) {
      const method = instruction(Op.Function, closure.number)
      replace(making, instruction(Op.Bind, undefined, method, instruction(Op.LoadLocal, local)))
    }
  }
  reviewCaptures(routines)
}
