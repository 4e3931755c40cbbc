// From a character to its code on a display, by way of whichever page or national set has it.
import { FIRST_HIGH_CODE, SPACE } from "../charset/ascii"
import { nationalCharacter, nationalCode, USA } from "../charset/national-sets"
import { nearestAscii } from "./nearest"
import { type Speaker, say, sayByte, tell } from "./writer"
import type { Vocabulary } from "./encoding"

const DELETE = 0x7f
const FIRST_PRINTABLE_BEYOND_ASCII = 0xa0
const ABSENT = -1

/** The code of a character beyond ASCII, or -1. */
export function codeOnPage(vocabulary: Vocabulary, page: number, character: number): number {
  const place = vocabulary.pages[page].indexOf(String.fromCharCode(character))
  if (place < 0) return ABSENT
  const code = FIRST_HIGH_CODE + place
  const { glyphSlots } = vocabulary
  if (!glyphSlots || vocabulary.settings.glyphs) return code
  return code >= glyphSlots.firstCode && code < glyphSlots.firstCode + glyphSlots.count ? ABSENT : code
}

/** The search begins with the page in force, so text that keeps to one language keeps to one page. */
function turnToPageWith(speaker: Speaker, vocabulary: Vocabulary, character: number): number {
  const { length } = vocabulary.pages
  const first = speaker.told.page ?? 0
  for (let tried = 0; tried < (vocabulary.hasOnePageAtATime ? 1 : length); tried++) {
    const page = (first + tried) % length
    const code = codeOnPage(vocabulary, page, character)
    if (code === ABSENT) continue
    tell(speaker, "page", page)
    return code
  }
  return ABSENT
}

function turnToSetWith(speaker: Speaker, vocabulary: Vocabulary, character: number): number {
  const { nationalSets } = vocabulary
  for (let set = USA + 1; nationalSets >> set; set++) {
    const code = (nationalSets >> set) & 1 ? nationalCode(set, character) : ABSENT
    if (code === ABSENT) continue
    tell(speaker, "nationalSet", set)
    return code
  }
  return ABSENT
}

/** Readies the display for the character, or for the nearest that it has, and returns the code: never a control code. */
export function spell(speaker: Speaker, vocabulary: Vocabulary, character: number): number {
  if (vocabulary.utf8 && character >= FIRST_PRINTABLE_BEYOND_ASCII) return character
  if (character < SPACE || character >= DELETE) {
    let code = turnToPageWith(speaker, vocabulary, character)
    if (code === ABSENT) code = turnToSetWith(speaker, vocabulary, character)
    return code === ABSENT ? spell(speaker, vocabulary, nearestAscii(character)) : code
  }
  const set = speaker.told.nationalSet
  if (set !== USA && (set === undefined || nationalCharacter(set, character) !== character)) {
    tell(speaker, "nationalSet", USA)
  }
  return character
}

export function sayCode(speaker: Speaker, vocabulary: Vocabulary, code: number): void {
  if (code < FIRST_HIGH_CODE || !vocabulary.utf8) sayByte(speaker, code)
  else if (code < 0x800) say(speaker, [0xc0 | (code >> 6), 0x80 | (code & 0x3f)])
  else say(speaker, [0xe0 | (code >> 12), 0x80 | ((code >> 6) & 0x3f), 0x80 | (code & 0x3f)])
}
