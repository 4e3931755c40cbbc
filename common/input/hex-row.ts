// One row of a dump program's table: an offset, the bytes, and perhaps the same bytes as text.
import { fromHex, notHex } from "./hex-list"
import { InputError } from "./input-error"

export interface Row {
  offset: number
  bytes: Uint8Array
}

/** An offset shows by its colon, by a fenced text column, or by zeros and spacing that a list of bytes would not have. */
const FIRST_ROW = /^((0x)?[0-9a-f]{4,16}:\s|[0-9a-f]{4,16}\s[^|]*\|.*\|$|0[0-9a-f]{3,7}\s{2}|0000[0-9a-f]{2,4}\s)/i
const ROW = /^(?:0x)?([0-9a-f]{4,16})(:?)(\s.*)?$/i
/** The text column of `hexdump -C`, and of `od -t x1z`. */
const FENCED_TEXT = /^\s+(\|.*\||>.*<)$/
const GAP = /^(\s{2}|\t)/
/** The offsets that `od` writes unless told otherwise. */
const OCTAL_OFFSET = /^[0-7]{7}$/
/** The most that `xxd` puts in a row. */
const WIDEST_ROW = 256
/** Twice what such a row takes, with its text. */
const LONGEST_ROW = 2048

export const beginsTable = (text: string): boolean => FIRST_ROW.test(text)

/** Spaces are left out of the comparison, since mail and web pages squeeze them. */
function spells(column: string, bytes: Uint8Array): boolean {
  const text = String.fromCharCode(...bytes).replace(/[^ -~]/g, ".")
  return column !== "" && column.replace(/\s/g, "") === text.replaceAll(" ", "")
}

function swappedWords(): InputError {
  return new InputError('this dump shows words, whose bytes may be swapped. Make it with "xxd" or "hexdump -C".')
}

function bytesOfRow(fields: string, hasColon: boolean): Uint8Array {
  const groups = [...fields.matchAll(/\s+((?:[0-9a-f]{2})+)(?=\s|$)/giy)].slice(0, WIDEST_ROW)
  const digits = groups.map(group => group[1])
  const after = (count: number): string => fields.slice(groups[count - 1].index + groups[count - 1][0].length)
  const bytesOf = (count: number): Uint8Array => fromHex(digits.slice(0, count).join(""))
  if (groups.length === 0 || digits.some(group => group.length > 2 * WIDEST_ROW)) throw notHex(fields.trim())

  const rest = after(groups.length)
  if (FENCED_TEXT.test(rest) && !hasColon) return bytesOf(groups.length)
  // Text such as "1250" reads as hex too, so the column begins where what follows spells what came before.
  for (let count = groups.length; count > 0; count--) {
    if ((hasColon || GAP.test(after(count))) && spells(after(count), bytesOf(count))) return bytesOf(count)
  }
  const swapped = Uint8Array.from(digits.flatMap(group => [...fromHex(group).reverse()]))
  if (spells(rest, swapped) || (!hasColon && digits[0].length > 2)) throw swappedWords()
  // Someone has edited the bytes or the text. The bytes count, if it is plain where they end.
  const [word] = rest.trim().split(/\s/)
  const isColumn = GAP.test(rest) && rest.trim().length <= swapped.length + 2
  if (rest !== "" && !isColumn) throw notHex(word)
  return bytesOf(groups.length)
}

export function readRow(text: string): Row {
  if (text.length > LONGEST_ROW) {
    throw new InputError(`a row with an offset has at most ${LONGEST_ROW} characters. Keep the dump's line breaks.`)
  }
  const [, offset, colon, fields] = ROW.exec(text) ?? []
  if (!offset) throw new InputError("it has no offset, as the rows before it have. Give one dump, and nothing else.")
  return {
    offset: Number.parseInt(offset, !colon && OCTAL_OFFSET.test(offset) ? 8 : 16),
    bytes: fields ? bytesOfRow(fields, colon !== "") : new Uint8Array(),
  }
}
