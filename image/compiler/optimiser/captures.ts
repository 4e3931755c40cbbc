import { type Instruction, Op, partsOf, smallConstantOf } from "./instructions"

/** A local of the function that lies `levels` closures further out. */
interface Reach {
  readonly local: number
  readonly levels: number
}

/** For each function, the locals that closures made inside it use, however deep they lie. */
export function capturedLocals(functions: Instruction[][]): Set<number>[] {
  const parts = functions.map(statements => statements.flatMap(statement => partsOf(statement)))

  const fromClosuresIn = (index: number): Reach[] =>
    parts[index]
      .filter(({ op }) => op === Op.MakeClosure)
      .flatMap(({ number }) => reachesOf(number as number))
      .map(({ local, levels }) => ({ local, levels: levels - 1 }))

  const reachesOf = (index: number): Reach[] => [
    ...parts[index]
      .filter(({ op }) => op === Op.LoadClosure || op === Op.StoreClosure)
      .map(({ number, operands }) => ({ local: number as number, levels: smallConstantOf(operands[0]) })),
    ...fromClosuresIn(index).filter(({ levels }) => levels > 0),
  ]

  return functions.map(
    (_, index) => new Set(fromClosuresIn(index).flatMap(({ local, levels }) => (levels === 0 ? [local] : []))),
  )
}
