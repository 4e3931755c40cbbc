// The instructions that touch memory (ARMv6-M reference manual, A5.2.4).
import { OUTSIDE_MEMORY, offsetOf, offsetSource, RAM_SELECT, RAM_START } from "./memory"
import { chargeRead, DECLINE, LR, low, SP, type Translation } from "./translation"

const SIZE_SHIFTS = { i32: 2, u16: 1, i16: 1, u8: 0, i8: 0 }
type View = keyof typeof SIZE_SHIFTS

/** Sets `a` to the address's index in the view, or declines unless it is aligned and in memory (for a store, in RAM). */
function locate(view: View, address: string, isLoad: boolean, words = 1): string {
  const shift = SIZE_SHIFTS[view]
  const misaligned = (1 << shift) - 1
  const refused = isLoad
    ? `(a & ${OUTSIDE_MEMORY | misaligned}) !== 0`
    : `(a & ${RAM_SELECT | misaligned}) !== ${RAM_START}`
  const offset = isLoad ? offsetSource("a") : `a - ${RAM_START - offsetOf(RAM_START)}`
  const reads = Array.from({ length: isLoad ? words : 0 }, (_, word) => chargeRead(`a + ${4 * word}`)).join("")
  const stall = reads && !address.startsWith(`r${SP}`) ? `if (a < ${RAM_START}) { ${reads} }` : ""
  return `a = ${address} | 0; if (${refused}) ${DECLINE} ${stall} a = ${offset} >> ${shift};`
}

function transfer(view: View, register: string, address: string, isLoad: boolean): Translation {
  const move = isLoad ? `${register} = ${view}[a];` : `${view}[a] = ${register};`
  return { code: locate(view, address, isLoad) + move, cycles: 2 }
}

function isLoad(opcode: number): boolean {
  return (opcode & 0x800) !== 0
}

export function literal(opcode: number, address: number): Translation {
  const place = ((address + 4) & ~3) + 4 * (opcode & 0xff)
  return { code: `${chargeRead(place)} ${low(opcode, 8)} = i32[${offsetOf(place) >> 2}];`, cycles: 2 }
}

/** STR, STRH and STRB, then LDRSB, LDR, LDRH, LDRB and LDRSH. */
const REGISTER_OFFSET_VIEWS: View[] = ["i32", "u16", "u8", "i8", "i32", "u16", "u8", "i16"]
const FIRST_LOAD = 3

export function registerOffset(opcode: number): Translation {
  const kind = (opcode >> 9) & 7
  const address = `${low(opcode, 3)} + ${low(opcode, 6)}`
  return transfer(REGISTER_OFFSET_VIEWS[kind], low(opcode, 0), address, kind >= FIRST_LOAD)
}

export function immediateOffset(opcode: number, view: View): Translation {
  const offset = ((opcode >> 6) & 0x1f) << SIZE_SHIFTS[view]
  return transfer(view, low(opcode, 0), `${low(opcode, 3)} + ${offset}`, isLoad(opcode))
}

export function stackOffset(opcode: number): Translation {
  return transfer("i32", low(opcode, 8), `r${SP} + ${(opcode & 0xff) * 4}`, isLoad(opcode))
}

function registerList(opcode: number): string[] {
  return [0, 1, 2, 3, 4, 5, 6, 7].filter(bit => opcode & (1 << bit)).map(bit => `r${bit}`)
}

function moveWords(registers: string[], isLoad: boolean): string {
  return registers.map((name, i) => (isLoad ? `${name} = i32[a + ${i}];` : `i32[a + ${i}] = ${name};`)).join("")
}

/** LDM and STM. */
export function multiple(opcode: number): Translation {
  const [base, registers] = [low(opcode, 8), registerList(opcode)]
  const writeBack = registers.includes(base) ? "" : `${base} = ${base} + ${4 * registers.length} | 0;`
  const code = locate("i32", base, isLoad(opcode), registers.length) + moveWords(registers, isLoad(opcode)) + writeBack
  return { code, cycles: 1 + registers.length }
}

/** In PUSH and POP, the bit that adds LR or PC to the list. */
const WITH_RETURN_ADDRESS = 0x100

export function push(opcode: number): Translation {
  const registers = registerList(opcode)
  const cycles = 1 + registers.length
  if (opcode & WITH_RETURN_ADDRESS) registers.push(`r${LR}`)
  const top = `r${SP} - ${4 * registers.length}`
  return { code: `${locate("i32", top, false)} ${moveWords(registers, false)} r${SP} = ${top} | 0;`, cycles }
}

export function pop(opcode: number): Translation {
  const registers = registerList(opcode)
  const { length } = registers
  const start = locate("i32", `r${SP}`, true)
  const finish = (words: number): string => `${moveWords(registers, true)} r${SP} = r${SP} + ${4 * words} | 0;`
  if (!(opcode & WITH_RETURN_ADDRESS)) return { code: start + finish(length), cycles: 1 + length }
  const code = `${start} b = i32[a + ${length}] & ~1; if (b < 0) ${DECLINE} ${finish(length + 1)}`
  return { code, cycles: 3 + length, indirect: true }
}
