// DeviceScript's instructions as trees. On the wire they are postfix: operands, then the operator and its number.
import { loadToolchain } from "../toolchain"

/** The operators that the optimiser has to tell from the rest. */
export enum Op {
  Return = 12,
  Jump = 13,
  JumpUnless = 14,
  StoreLocal = 17,
  LoadLocal = 21,
  AsciiField = 27,
  AsciiString = 37,
  True = 48,
  False = 49,
  ToBoolean = 50,
  Not = 56,
  StoreClosure = 73,
  LoadClosure = 74,
  MakeClosure = 75,
  JumpIfNoResult = 78,
}

export interface Instruction {
  op: number
  /** A local, an index, a literal or a jump's distance. */
  number?: number
  operands: Instruction[]
}

/** A statement, and the offsets of its first byte and of its operator, which a jump counts from. */
export interface Placed {
  readonly statement: Instruction
  readonly start: number
  readonly origin: number
}

enum Trait {
  OperandCount = 0x0f,
  Statement = 0x10,
  TakesNumber = 0x20,
  Final = 0x40,
}

/** From here up, an operator is itself a small constant. */
const FIRST_CONSTANT = 0x80
const ZERO = 0x90
/** From here up, a number's first byte gives its sign and its length. */
export const LONG_NUMBER = 0xf8
const NEGATIVE = 4
const LENGTH_MASK = 3
const PADDING = 0

let traits: string | undefined

function traitsOf(op: number): number {
  traits ??= (loadToolchain().compiler() as { OP_PROPS: string }).OP_PROPS
  return op >= FIRST_CONSTANT ? 0 : traits.charCodeAt(op)
}

/** Whether the next statement is never reached from this one. */
export function isFinal({ op }: Instruction): boolean {
  return (traitsOf(op) & Trait.Final) !== 0
}

export function smallConstantOf({ op }: Instruction): number {
  if (op < FIRST_CONSTANT) throw new Error(`Operator ${op} stands where a small constant belongs`)
  return op - ZERO
}

/** The instruction and everything beneath it. */
export function partsOf(instruction: Instruction, parts: Instruction[] = []): Instruction[] {
  for (const operand of instruction.operands) partsOf(operand, parts)
  parts.push(instruction)
  return parts
}

export function decode(body: Uint8Array): Placed[] {
  let at = 0
  const readNumber = (): number => {
    const first = body[at++]
    if (first < LONG_NUMBER) return first
    let magnitude = 0
    for (let left = first & LENGTH_MASK; left >= 0; left--) magnitude = magnitude * 256 + body[at++]
    return first & NEGATIVE ? -magnitude : magnitude
  }

  const placed: Placed[] = []
  const stack: Instruction[] = []
  for (let start = 0; at < body.length && body[at] !== PADDING; ) {
    const origin = at
    const op = body[at++]
    const own = traitsOf(op)
    const number = own & Trait.TakesNumber ? readNumber() : undefined
    const instruction = { op, number, operands: stack.splice(stack.length - (own & Trait.OperandCount)) }
    if (own & Trait.Statement) {
      placed.push({ statement: instruction, start, origin })
      start = at
    } else stack.push(instruction)
  }
  return placed
}

export function encodeNumber(number: number): number[] {
  if (number >= 0 && number < LONG_NUMBER) return [number]
  const digits: number[] = []
  for (let rest = Math.abs(number); rest > 0; rest = Math.floor(rest / 256)) digits.unshift(rest % 256)
  return [LONG_NUMBER | (number < 0 ? NEGATIVE : 0) | (digits.length - 1), ...digits]
}

export function encode(instruction: Instruction): number[] {
  return partsOf(instruction).flatMap(({ op, number }) => (number === undefined ? op : [op, ...encodeNumber(number)]))
}
