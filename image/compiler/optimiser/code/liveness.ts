// Which variables hold a value that may yet be read.
import { type Block, entriesOf } from "./blocks"
import { type Instruction, Op } from "./instructions"

export interface Body {
  blocks: Block[]
  /** Locals that closures use too. A call may read or change them, so they are left as they are. */
  readonly captured: ReadonlySet<number>
}

export function loadsIn(whole: Instruction, loads: Instruction[] = []): Instruction[] {
  if (whole.op === Op.LoadLocal) loads.push(whole)
  for (const operand of whole.operands) loadsIn(operand, loads)
  return loads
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
    const entries = entriesOf(body.blocks)
    for (const block of body.blocks) {
      const live = new Set<number>()
      for (let at = block.statements.length - 1; at >= 0; at--) stepBack(live, block.statements[at], body)
      this.atTop.set(block, live)
    }
    // Each variable is followed back from where it is read, as far as its stores.
    const follow = (block: Block, variable: number): void => {
      for (const earlier of entries.get(block) as Block[]) {
        const live = this.atTop.get(earlier) as Set<number>
        if (live.has(variable) || earlier.statements.some(one => storedBy(one, body) === variable)) continue
        live.add(variable)
        follow(earlier, variable)
      }
    }
    for (const [block, live] of this.atTop) for (const variable of live) follow(block, variable)
  }

  before(block: Block): ReadonlySet<number> {
    return this.atTop.get(block) ?? new Set()
  }

  /** A new set, for `stepBack`. */
  after({ taken, next }: Block): Set<number> {
    const live = new Set(next && this.before(next))
    if (taken) for (const variable of this.before(taken)) live.add(variable)
    return live
  }
}
