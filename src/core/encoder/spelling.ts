// From a character to its code on a display, by way of whichever page or national set has it.
import { FIRST_HIGH_CODE, SPACE } from "../charset/ascii"
import { nationalCharacter, nationalCode, USA } from "../charset/national-sets"
import type { Encoding } from "./encoding"
import { nearestAscii } from "./nearest"
import { type Writer, write, writeByte, writeSetting } from "./writer"

const DELETE = 0x7f
const FIRST_PRINTABLE_BEYOND_ASCII = 0xa0
const ABSENT = -1

/** The code of a character beyond ASCII, or -1. */
export function codeOnPage(encoding: Encoding, page: number, character: number): number {
  const place = encoding.pages[page].indexOf(String.fromCharCode(character))
  if (place < 0) return ABSENT
  const code = FIRST_HIGH_CODE + place
  const { glyphSlots } = encoding
  if (!glyphSlots || encoding.settings.glyphs) return code
  return code >= glyphSlots.firstCode && code < glyphSlots.firstCode + glyphSlots.count ? ABSENT : code
}

/** The search begins with the page in force, so text that keeps to one language keeps to one page. */
function turnToPageWith(writer: Writer, encoding: Encoding, character: number): number {
  const { length } = encoding.pages
  const first = writer.known.page ?? 0
  for (let tried = 0; tried < (encoding.hasOnePageAtATime ? 1 : length); tried++) {
    const page = (first + tried) % length
    const code = codeOnPage(encoding, page, character)
    if (code === ABSENT) continue
    writeSetting(writer, "page", page)
    return code
  }
  return ABSENT
}

function turnToSetWith(writer: Writer, encoding: Encoding, character: number): number {
  const { nationalSets } = encoding
  for (let set = USA + 1; nationalSets >> set; set++) {
    const code = (nationalSets >> set) & 1 ? nationalCode(set, character) : ABSENT
    if (code === ABSENT) continue
    writeSetting(writer, "nationalSet", set)
    return code
  }
  return ABSENT
}

/** Readies the display for the character, or for the nearest that it has, and returns the code: never a control code. */
export function spell(writer: Writer, encoding: Encoding, character: number): number {
  if (encoding.utf8 && character >= FIRST_PRINTABLE_BEYOND_ASCII) return character
  if (character < SPACE || character >= DELETE) {
    let code = turnToPageWith(writer, encoding, character)
    if (code === ABSENT) code = turnToSetWith(writer, encoding, character)
    return code === ABSENT ? spell(writer, encoding, nearestAscii(character)) : code
  }
  const set = writer.known.nationalSet
  if (set !== USA && (set === undefined || nationalCharacter(set, character) !== character)) {
    writeSetting(writer, "nationalSet", USA)
  }
  return character
}

export function writeCode(writer: Writer, encoding: Encoding, code: number): void {
  if (code < FIRST_HIGH_CODE || !encoding.utf8) writeByte(writer, code)
  else if (code < 0x800) write(writer, [0xc0 | (code >> 6), 0x80 | (code & 0x3f)])
  else write(writer, [0xe0 | (code >> 12), 0x80 | ((code >> 6) & 0x3f), 0x80 | (code & 0x3f)])
}
