// A function as a graph of blocks, each a row of statements that is entered only at its top.
import { encode, encodeNumber, type Instruction, instruction, isFinal, Op, type Placed, partsOf } from "./instructions"

export interface Block {
  statements: Instruction[]
  /** Where the last statement leads, if that is a conditional jump or belongs to a `try`. */
  taken?: Block
  /** Left out after a return or a throw. */
  next?: Block
}

export function successorsOf({ taken, next }: Block): Block[] {
  return taken && next ? [taken, next] : [taken ?? next].filter(block => block !== undefined)
}

/** For each block, those that lead to it. */
export function entriesOf(blocks: Block[]): Map<Block, Block[]> {
  const entries = new Map<Block, Block[]>(blocks.map(block => [block, []]))
  for (const block of blocks) for (const successor of successorsOf(block)) entries.get(successor)?.push(block)
  return entries
}

export function partsIn(blocks: Block[]): Instruction[] {
  const parts: Instruction[] = []
  for (const { statements } of blocks) for (const statement of statements) partsOf(statement, parts)
  return parts
}

/** Whether some path from a block's statement `first` on comes to a `goal` with no `barrier` before it. */
export function leadsTo(
  start: Block,
  first: number,
  goal: (statement: Instruction) => boolean,
  barrier: (statement: Instruction) => boolean = () => false,
): boolean {
  const blocks = new Set([{ ...start, statements: start.statements.slice(first) }])
  for (const block of blocks) {
    const end = block.statements.find(statement => goal(statement) || barrier(statement))
    if (end && goal(end)) return true
    if (!end) for (const successor of successorsOf(block)) blocks.add(successor)
  }
  return false
}

const BRANCHES = [Op.JumpUnless, Op.JumpIfNoResult, Op.Try, Op.EndTry, Op.ThrowJump]

/** The first block is the entry. Plain jumps become edges alone. */
export function toBlocks(placed: Placed[]): Block[] {
  const blocks = new Map<number, Block>(placed.map(({ start }) => [start, { statements: [] }]))
  const inOrder = [...blocks.values()]
  for (const [index, { statement, origin }] of placed.entries()) {
    const block = inOrder[index]
    const { op, number = 0 } = statement
    if (op === Op.Jump) block.next = blocks.get(origin + number)
    else {
      if (BRANCHES.includes(op)) block.taken = blocks.get(origin + number)
      block.statements.push(block.taken ? { ...statement, number: undefined } : statement)
      if (!isFinal(statement)) block.next = inOrder[index + 1]
    }
  }
  return [{ statements: [], next: inOrder[0] }, ...inOrder]
}

/** A statement's bytes. If it jumps, `reach` has those of the distance. */
interface Piece {
  readonly statement: Instruction
  readonly bytes: number[]
  readonly target?: Block
  reach: number[]
}

function piecesOf({ statements, taken, next }: Block, following?: Block): Piece[] {
  const piece = (statement: Instruction, target?: Block): Piece => ({
    statement,
    bytes: encode(statement),
    target,
    reach: [],
  })
  const pieces = statements.map(statement => piece(statement, statement === statements.at(-1) ? taken : undefined))
  return next && next !== following ? [...pieces, piece(instruction(Op.Jump), next)] : pieces
}

/** Each statement, jumps included, with its bytes. */
export function layOut(blocks: Block[]): { statement: Instruction; bytes: number[] }[] {
  const pieces = blocks.map((block, index) => piecesOf(block, blocks[index + 1]))
  // Distances only grow from one round to the next, so this ends.
  for (let grew = true; grew; ) {
    grew = false
    const starts = new Map<Block, number>()
    const origins = new Map<Piece, number>()
    let at = 0
    for (const [index, block] of blocks.entries()) {
      starts.set(block, at)
      for (const piece of pieces[index]) {
        if (piece.target) origins.set(piece, at + piece.bytes.length - 1)
        at += piece.bytes.length + piece.reach.length
      }
    }
    for (const [piece, origin] of origins) {
      const reach = encodeNumber((starts.get(piece.target as Block) as number) - origin)
      grew ||= reach.length !== piece.reach.length
      piece.reach = reach
    }
  }
  return pieces.flat().map(({ statement, bytes, reach }) => ({ statement, bytes: [...bytes, ...reach] }))
}
