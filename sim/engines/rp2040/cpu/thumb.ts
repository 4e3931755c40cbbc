// Decodes one Thumb instruction (ARMv6-M reference manual, A5.2), and translates those that steer the program.
import { compare, dataProcessing, extend, shiftAddOrMove } from "./arithmetic"
import { immediateOffset, literal, multiple, pop, push, registerOffset, stackOffset } from "./load-store"
import type { Memory } from "./memory"
import { DECLINE, LR, low, PC, SP, signExtend, type Translation } from "./translation"

/** EQ, CS, MI, VS, HI, GE and GT. Each is followed in the encoding by its opposite. */
const CONDITIONS = [
  "z === 0",
  "c !== 0",
  "n < 0",
  "v < 0",
  "c !== 0 && z !== 0",
  "(n ^ v) >= 0",
  "(n ^ v) >= 0 && z !== 0",
]

/** rp2040js writes the link before it reads the target. */
const BLX_LR = 0x47f0

/** Undefined for the system instructions and a few rare ones, which stay with rp2040js. */
export function translate(memory: Memory, address: number): Translation | undefined {
  const opcode = memory.halfword(address)
  if (opcode < 0x4000) return oneCycle(shiftAddOrMove(opcode))
  if (opcode < 0x4400) return oneCycle(dataProcessing(opcode))
  if (opcode < 0x4800) return highRegisters(opcode, address)
  if (opcode < 0x5000) return literal(opcode, address)
  if (opcode < 0x6000) return registerOffset(opcode)
  if (opcode < 0x7000) return immediateOffset(opcode, "i32")
  if (opcode < 0x8000) return immediateOffset(opcode, "u8")
  if (opcode < 0x9000) return immediateOffset(opcode, "u16")
  if (opcode < 0xa000) return stackOffset(opcode)
  if (opcode < 0xb000) return addressOf(opcode, address)
  if (opcode < 0xc000) return miscellaneous(opcode)
  if (opcode < 0xd000) return multiple(opcode)
  if (opcode < 0xde00) return conditionalBranch(opcode, address)
  // A trace follows the path that was recorded, so a plain branch leaves nothing to do.
  if (opcode >> 11 === 0b11100) return { code: "", cycles: 2 }
  const isCall = opcode >> 11 === 0b11110 && (memory.halfword(address + 2) & 0xd000) === 0xd000
  return isCall ? { code: `r${LR} = ${(address + 4) | 1};`, cycles: 3, wide: true } : undefined
}

function oneCycle(code: string): Translation {
  return { code, cycles: 1 }
}

/** ADD, CMP, MOV, BX and BLX. */
function highRegisters(opcode: number, address: number): Translation | undefined {
  const destination = ((opcode >> 4) & 8) | (opcode & 7)
  const source = (opcode >> 3) & 0xf
  const [rd, rm] = [`r${destination}`, `r${source}`]
  const kind = (opcode >> 8) & 3
  if (source === PC) return undefined
  if (kind === 3) {
    if (opcode & 7 || opcode === BLX_LR) return undefined
    const link = opcode & 0x80 ? `r${LR} = ${(address + 2) | 1};` : ""
    return { code: `b = ${rm} & ~1; if (b < 0) ${DECLINE} ${link}`, cycles: 2, indirect: true }
  }
  if (destination === PC) return kind === 2 ? { code: `b = ${rm} & ~1;`, cycles: 2, indirect: true } : undefined
  if (kind === 1) return oneCycle(compare(rd, rm))
  return oneCycle(`${rd} = ${kind === 0 ? `${rd} + ${rm}` : rm} & ${destination === SP ? ~3 : ~0};`)
}

/** ADR, and ADD from SP. */
function addressOf(opcode: number, address: number): Translation {
  const base = opcode & 0x800 ? `r${SP}` : (address + 4) & ~3
  return oneCycle(`${low(opcode, 8)} = ${base} + ${(opcode & 0xff) * 4} | 0;`)
}

function miscellaneous(opcode: number): Translation | undefined {
  if (opcode >> 8 === 0xb0) return oneCycle(`r${SP} = r${SP} ${opcode & 0x80 ? "-" : "+"} ${(opcode & 0x7f) * 4} | 0;`)
  if (opcode >> 8 === 0xb2) return oneCycle(extend(opcode))
  if (opcode >> 9 === 0b1011010) return push(opcode)
  if (opcode >> 9 === 0b1011110) return pop(opcode)
  return undefined
}

function conditionalBranch(opcode: number, address: number): Translation {
  const test = CONDITIONS[(opcode >> 9) & 7]
  const target = address + 4 + 2 * signExtend(opcode, 8)
  return { code: "", cycles: 1, branch: { condition: opcode & 0x100 ? `!(${test})` : test, target } }
}
