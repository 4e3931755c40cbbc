// Only the first 248 strings have a number of one byte, and the compiler numbers them as it meets them.
import { renumberStrings, stringsOfServices } from "./image"
import { type Instruction, LONG_NUMBER, Op, partsOf } from "./instructions"

const usesOf = (statements: Instruction[]): Instruction[] =>
  statements.flatMap(statement => partsOf(statement)).filter(({ op }) => op === Op.AsciiField || op === Op.AsciiString)

/** Renumbers the strings in `changeable` itself, and returns the program to match. Those in `fixed` keep their numbers. */
export function putCommonStringsFirst(
  bytecode: Uint8Array,
  changeable: Instruction[],
  fixed: Instruction[],
): Uint8Array {
  const uses = usesOf(changeable)
  const counts = Array<number>(LONG_NUMBER).fill(0)
  for (const { number = 0 } of uses) counts[number] = (counts[number] ?? 0) + 1
  const pinned = new Set([...usesOf(fixed).map(({ number }) => number), ...stringsOfServices(bytecode)])
  const commonFirst = counts
    .flatMap((_, number) => (pinned.has(number) ? [] : [number]))
    .sort((a, b) => counts[b] - counts[a])
  const short = commonFirst.filter(number => number < LONG_NUMBER)

  const swaps = new Map<number, number>()
  for (const common of commonFirst.filter(number => number >= LONG_NUMBER)) {
    const rare = short.pop()
    if (rare === undefined || counts[rare] >= counts[common]) break
    swaps.set(common, rare).set(rare, common)
  }
  for (const use of uses) use.number = swaps.get(use.number as number) ?? use.number
  return renumberStrings(bytecode, swaps)
}
