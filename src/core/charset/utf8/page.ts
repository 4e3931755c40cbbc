// A code page that is made up as the text comes. It gives each character a code from 80 up, so that line commands,
// moving messages and the screen can go on counting one byte a cell.
import { Buffer } from "../../bytes/buffer"
import { FIRST_HIGH_CODE } from "../ascii"

const CODE_COUNT = 0x100 - FIRST_HIGH_CODE
// Plus a code: the halves of its character. They lie apart so that `indexOf` can do the searching.
const LOW_BYTES = -FIRST_HIGH_CODE
const HIGH_BYTES = LOW_BYTES + CODE_COUNT
/** How far above 80 the next code to give out lies. */
const NEXT = 2 * CODE_COUNT

export function createPage(): Buffer {
  return Buffer.alloc(NEXT + 1)
}

export function characterOfCode(page: Buffer, code: number): number {
  return code < FIRST_HIGH_CODE ? code : page[LOW_BYTES + code] | (page[HIGH_BYTES + code] << 8)
}

/** The character's code, or -1 if it has none. */
export function findCode(page: Buffer, character: number): number {
  for (let from = 0; from < CODE_COUNT; ) {
    const found = page.indexOf(character & 0xff, from, CODE_COUNT)
    if (found < 0) break
    if (page[found + CODE_COUNT] === character >> 8) return found - LOW_BYTES
    from = found + 1
  }
  return -1
}

/** Gives the character the oldest code that is not in use. Returns -1 if all are. */
export function assignCode(page: Buffer, character: number, isInUse: (code: number) => boolean): number {
  for (let tries = 0; tries < CODE_COUNT; tries++) {
    const code = FIRST_HIGH_CODE + page[NEXT]
    page.setAt(NEXT, "u8", (page[NEXT] + 1) % CODE_COUNT)
    if (isInUse(code)) continue
    setCode(page, code, character)
    return code
  }
  return -1
}

export function setCode(page: Buffer, code: number, character: number): void {
  page.setAt(LOW_BYTES + code, "u8", character & 0xff)
  page.setAt(HIGH_BYTES + code, "u8", character >> 8)
}
