// Eight digits and four lamps: of a screen of text they show the amount, and what kind of amount it is.
import { type Buffer, hex } from "../../bytes/buffer"
import { CR, DIGIT_0, ESC } from "../../charset/ascii"
import { CELL_COUNT, CODES, COLUMNS } from "../../charset/cells"
import { COMMA, PERIOD } from "../marks"

const DIGIT_COUNT = 8
const MINUS = 0x2d

const WORD_LENGTH = 4
const LOWER_CASE = 0x20202020
const NO_LAMP = 0

interface Amount {
  readonly codes: number[]
  readonly rowStart: number
  digitCount: number
  hasPoint: boolean
}

function isDigit(code: number): boolean {
  return code >= DIGIT_0 && code <= DIGIT_0 + 9
}

/** Reads leftward from its last digit. */
function readAmount(cells: Buffer, last: number): Amount {
  const rowStart = last - (last % COLUMNS)
  const amount: Amount = { codes: [], rowStart, digitCount: 0, hasPoint: false }
  for (let cell = last; cell >= rowStart; cell--) {
    const code = cells[CODES + cell]
    const isPoint = code === PERIOD || code === COMMA
    if (isDigit(code)) amount.digitCount++
    else if (isPoint && isDigit(amount.codes[0])) amount.hasPoint = true
    else if (code !== MINUS) break
    amount.codes.unshift(isPoint ? PERIOD : code)
    if (code === MINUS) break
  }
  return amount
}

/** The last number with a point, or else the last number. */
function findAmount(cells: Buffer): Amount | undefined {
  let found: Amount | undefined
  for (let cell = CELL_COUNT - 1; cell >= 0; cell--) {
    if (!isDigit(cells[CODES + cell])) continue
    const amount = readAmount(cells, cell)
    if (amount.hasPoint) return amount
    if (!found) found = amount
    cell -= amount.codes.length - 1
  }
  return found
}

function lampOfRow(cells: Buffer, rowStart: number): number {
  // `pric`, `tota`, `paid`, `cash` and `chan`, and the lamp that each lights.
  const words = hex`70726963 746f7461 70616964 63617368 6368616e`
  const lamps = hex`01 02 03 03 04`
  for (let cell = rowStart; cell <= rowStart + COLUMNS - WORD_LENGTH; cell++) {
    const word = cells.getAt(CODES + cell, "i32") | LOWER_CASE
    // A first letter may stand in several words, or inside one.
    for (let at = words.indexOf(word & 0xff); at >= 0; at = words.indexOf(word & 0xff, at + 1)) {
      if (at % WORD_LENGTH === 0 && words.getAt(at, "i32") === word) return lamps[at / WORD_LENGTH]
    }
  }
  return NO_LAMP
}

/** An amount that does not fit shows as a dash, and never as a smaller one. */
export function amountSummary(cells: Buffer): number[] {
  const amount = findAmount(cells)
  if (!amount) return [0x0c, ESC, 0x73, DIGIT_0 + NO_LAMP]
  const lamp = lampOfRow(cells, amount.rowStart) || lampOfRow(cells, COLUMNS - amount.rowStart)
  const fits = amount.digitCount + (amount.codes[0] === MINUS ? 1 : 0) <= DIGIT_COUNT
  return [ESC, 0x51, 0x41, ...(fits ? amount.codes : [MINUS]), CR, ESC, 0x73, DIGIT_0 + lamp]
}
