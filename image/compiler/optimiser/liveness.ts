// Which variables hold a value that may yet be read.
import { type Block, successorsOf } from "./blocks"
import { type Instruction, Op, partsOf } from "./instructions"

export interface Body {
  blocks: Block[]
  /** Locals that closures use too. A call may read or change them, so they are left as they are. */
  readonly captured: ReadonlySet<number>
}

export function loadsIn(instruction: Instruction): Instruction[] {
  return partsOf(instruction).filter(({ op }) => op === Op.LoadLocal)
}

/** The variable that a statement sets, if it is the function's own. */
export function storedBy({ op, number }: Instruction, { captured }: Body): number | undefined {
  return op === Op.StoreLocal && !captured.has(number as number) ? number : undefined
}

/** Turns what is live after a statement into what is live before it. */
export function stepBack(live: Set<number>, statement: Instruction, body: Body): void {
  if (statement.op === Op.StoreLocal) live.delete(statement.number as number)
  for (const { number = 0 } of loadsIn(statement)) if (!body.captured.has(number)) live.add(number)
}

export class Liveness {
  private readonly atTop = new Map<Block, Set<number>>()

  constructor(body: Body) {
    const backwards = [...body.blocks].reverse()
    for (let grew = true; grew; ) {
      grew = false
      for (const block of backwards) {
        const live = this.after(block)
        for (let at = block.statements.length - 1; at >= 0; at--) stepBack(live, block.statements[at], body)
        grew ||= live.size > this.before(block).size
        this.atTop.set(block, live)
      }
    }
  }

  before(block: Block): ReadonlySet<number> {
    return this.atTop.get(block) ?? new Set()
  }

  /** A new set, for `stepBack`. */
  after(block: Block): Set<number> {
    return new Set(successorsOf(block).flatMap(successor => [...this.before(successor)]))
  }
}
