// Thumb instructions become JavaScript over these 32-bit locals:
//   r0 to r14   the registers
//   n, z, c, v  the flags: N is `n < 0`, Z is `z === 0`, C is `c` (0 or 1) and V is `v < 0`
//   a, b        scratch
// and the views i32, u16, i16, u8 and i8 of the memory.

/** Stands for leaving the instruction, untouched, to rp2040js: it reaches a peripheral or ends an exception. */
export const DECLINE = "DECLINE"

/** Takes from the trace's cycles whatever a read of this address waits for the flash. */
export function chargeRead(address: string | number): string {
  return `left = left - readFlash(${address}) | 0;`
}

export const SP = 13
export const LR = 14
export const PC = 15

export interface Translation {
  readonly code: string
  /** As rp2040js counts them. A conditional branch takes one more when it is taken. */
  readonly cycles: number
  /** The instruction branches to `target` if `condition` holds. */
  readonly branch?: { readonly condition: string; readonly target: number }
  /** The instruction takes four bytes. */
  readonly wide?: true
  /** The code leaves the next instruction's address in `b`. */
  readonly indirect?: true
}

/** The low register whose number starts at this bit of the opcode. */
export function low(opcode: number, bit: number): string {
  return `r${(opcode >> bit) & 7}`
}

export function signExtend(value: number, bits: number): number {
  return (value << (32 - bits)) >> (32 - bits)
}
