// A function as a graph of blocks, each a row of statements that is entered only at its top.
import { encode, encodeNumber, type Instruction, isFinal, Op, type Placed } from "./instructions"

export interface Block {
  statements: Instruction[]
  /** Where the last statement leads, if that is a conditional jump. */
  taken?: Block
  /** Left out after a return or a throw. */
  next?: Block
}

export function successorsOf({ taken, next }: Block): Block[] {
  return [taken, next].filter(block => block !== undefined)
}

/** The first block is the entry. Plain jumps become edges alone. */
export function toBlocks(placed: Placed[]): Block[] {
  const blocks = new Map<number, Block>(placed.map(({ start }) => [start, { statements: [] }]))
  const inOrder = [...blocks.values()]
  for (const [index, { statement, origin }] of placed.entries()) {
    const block = inOrder[index]
    const { op, number = 0, operands } = statement
    if (op === Op.Jump) block.next = blocks.get(origin + number)
    else if (op === Op.JumpUnless || op === Op.JumpIfNoResult) {
      block.statements.push({ op, operands })
      block.taken = blocks.get(origin + number)
      block.next = inOrder[index + 1]
    } else {
      block.statements.push(statement)
      if (!isFinal(statement)) block.next = inOrder[index + 1]
    }
  }
  return [{ statements: [], next: inOrder[0] }, ...inOrder]
}

/** Bytes, which may end in a jump's operator. Its distance is then `reach` bytes long. */
interface Piece {
  readonly bytes: number[]
  readonly target?: Block
  reach: number[]
}

export function toBytes(blocks: Block[]): Uint8Array {
  const pieces = blocks.map(({ statements, taken, next }, index): Piece[] => [
    { bytes: statements.flatMap(encode), target: taken, reach: [] },
    ...(next && next !== blocks[index + 1] ? [{ bytes: [Op.Jump], target: next, reach: [] }] : []),
  ])
  // Distances only grow from one round to the next, so this ends.
  for (let grew = true; grew; ) {
    grew = false
    const starts = new Map<Block, number>()
    const origins = new Map<Piece, number>()
    let at = 0
    for (const [index, block] of blocks.entries()) {
      starts.set(block, at)
      for (const piece of pieces[index]) {
        origins.set(piece, at + piece.bytes.length - 1)
        at += piece.bytes.length + piece.reach.length
      }
    }
    for (const [piece, origin] of origins) {
      if (!piece.target) continue
      const reach = encodeNumber((starts.get(piece.target) as number) - origin)
      grew ||= reach.length !== piece.reach.length
      piece.reach = reach
    }
  }
  return Uint8Array.from(pieces.flat().flatMap(({ bytes, reach }) => [...bytes, ...reach]))
}
