// Tells the character set from the text. It stands in for the profile's UTF-8 reader, and so is shown the high codes of
// text, inside commands too, and never those of an argument or a receipt.
import { Buffer, hex } from "../bytes/buffer"
import { DIGIT_0, FIRST_HIGH_CODE, SPACE } from "../charset/ascii"
import { ATTRIBUTES, Attribute, CELL_COUNT, CODES } from "../charset/cells"
import { applyFont } from "../charset/font"
import { KATAKANA, PC437, PC852, PC858, PC862, PC866, WINDOWS_1251, WINDOWS_1252 } from "../charset/pages"
import { isContinuation, sequenceLength } from "../charset/utf8/sequences"
import type { Utf8Reader } from "../decode/state"
import { showsGlyph } from "../decode/utf8/codes"
import { createUtf8Reader, LONGEST_SEQUENCE } from "../decode/utf8/reader"
import { cursorColumn } from "../screen/cursor"
import { readsUtf8 } from "../settings/layout"
import type { Unit } from "../unit/unit"

/** Where a code stands. Each is judged by what is before it, and the last of a run also by what follows. */
export enum Place {
  AfterSmallLetter,
  AfterCapital,
  AfterHighCode,
  First,
  BeforeConsonant,
  /** Or at the end of a word. */
  BeforeVowel,
  Alone,
}

/** The first three are open to doubt even when selected: a reset selects one, and makers swap the others' numbers. */
export function candidatePages(): string[] {
  return [PC437, PC852, PC866, PC858, WINDOWS_1252, WINDOWS_1251, PC862]
}
const VOWELS = hex`61 65 69 6f 75 79`
const PAGE_COUNT = 7
export const DOUBTFUL_COUNT = 3

/** What a page has to make up before it is preferred to one that was selected. */
const HEAD_START = 4
/** No page falls further behind, so a few words of another till's are enough. */
const FURTHEST_BEHIND = 16
/** A cost is the square of two bits. From this one up, a code is a surprise. */
const SURPRISE = 4

// Evidence for UTF-8. Text in a code page is now and then valid by chance, but hardly with a common lead byte.
const COMMON_SEQUENCE = 4
const RARE_SEQUENCE = 1
const BAD_SEQUENCE = -3
const MOST_EVIDENCE = 5
const LEAST_EVIDENCE = -9
const ENOUGH_EVIDENCE = 2

/** How many high codes are judged after a pause or a surprise. The rest go at the speed of a named profile. */
export const CODES_JUDGED = 8

export interface CharacterSetFinder {
  /** The journal has been judged up to here. */
  judged: number
  /** The code before that has yet to meet its neighbour. */
  isOpen: boolean
  place: Place
  /** Where text turned out to be UTF-8, or no longer; otherwise 0. What came before must be played again. */
  turnedAt: number
  attention: number
  /** Since the chooser last counted their time. */
  codesJudged: number
  isUtf8: boolean
  evidence: number
  /** The first byte of the sequence under way, and how many are missing. */
  lead: number
  missing: number
  /** Places in `pages`: the best fit, and the till's latest choice, or -1. */
  found: number
  selected: number
  /** A page that the till has called by its letter, which means the same to every maker. */
  named?: string
  readonly pages: string[]
  readonly behind: Buffer
  /** For each `Place` and high code, a u16 with two bits for each page. */
  readonly costs: Buffer
  readonly reader: Utf8Reader
  readonly listener: Utf8Reader
}

export function createCharacterSetFinder(unit: Unit, journal: Buffer, costs: Buffer): CharacterSetFinder {
  const reader = createUtf8Reader()
  const listener: Utf8Reader = {
    take: (_, bytes, start, end) => {
      // A word would outlast the FIFO. The chooser goes on from its first character, as far as there is time.
      const characterEnd = Math.min(end, start + (finder.isUtf8 ? LONGEST_SEQUENCE : 1))
      if (bytes === journal) judge(finder, unit, bytes, start, characterEnd)
      return finder.isUtf8 ? reader.take(unit, bytes, start, end) : start
    },
    asIsEnd: (bytes, start, end) => (bytes === journal && finder.judged > start ? Math.min(finder.judged, end) : end),
    translateMessage: (_, text) => (finder.isUtf8 ? reader.translateMessage(unit, text) : text),
  }
  const finder: CharacterSetFinder = {
    judged: 0,
    isOpen: false,
    place: Place.First,
    turnedAt: 0,
    attention: 0,
    codesJudged: 0,
    isUtf8: false,
    evidence: 0,
    lead: 0,
    missing: 0,
    found: 0,
    selected: -1,
    pages: candidatePages(),
    behind: Buffer.alloc(PAGE_COUNT),
    costs,
    reader,
    listener,
  }
  favour(finder, 0)
  return finder
}

export function listenToText(finder: CharacterSetFinder, unit: Unit): void {
  finder.attention = CODES_JUDGED
  if (!readsUtf8(unit.settings.record, unit.options.utf8)) unit.profile.utf8 = finder.listener
}

/** For codes that say nothing of those to come. */
export function forgetText(finder: CharacterSetFinder, { screen, settings }: Unit): void {
  const { font } = screen
  if (font.codePage === finder.pages[finder.found]) font.codePage = settings.codePage ?? PC437
  finder.evidence = finder.isUtf8 ? ENOUGH_EVIDENCE : 0
  finder.selected = -1
  finder.named = undefined
  favour(finder, 0)
}

function favour(finder: CharacterSetFinder, page: number): void {
  finder.behind.fillAt(0, PAGE_COUNT, HEAD_START)
  finder.behind.setAt(page, "u8", 0)
  finder.found = page
}

/** Judges the high codes from `start` on, with the byte that ends them, and puts the best page in force. */
export function judge(finder: CharacterSetFinder, unit: Unit, bytes: Buffer, start: number, end: number): void {
  const { font } = unit.screen
  const { pages } = finder
  const installed = unit.settings.codePage
  let page = finder.found
  if (font.codePage !== pages[page]) page = pages.indexOf(font.codePage)
  let isOpenToDoubt = page === finder.found || (page >= 0 && page < DOUBTFUL_COUNT)
  if (installed) {
    if (isOpenToDoubt) font.codePage = installed
    return
  }
  if (page && font.codePage === finder.named) isOpenToDoubt = false
  if (isOpenToDoubt && page !== finder.found && page !== finder.selected) {
    finder.selected = page
    favour(finder, page)
  }

  // Half of all katakana would pass for UTF-8.
  const mayBeUtf8 = font.codePage !== KATAKANA
  for (let at = Math.max(start, finder.judged); at < end && !finder.turnedAt; at += 1) {
    const code = bytes[at]
    const isText = code >= FIRST_HIGH_CODE && !showsGlyph(font, code)
    if (!isText && !finder.isOpen) break
    const before = finder.isOpen ? bytes[at - 1] : lastCharacter(unit)
    finder.place = isText ? placeAfter(before) : placeBefore(code, finder.place)
    // A rule or a bar says nothing by its length.
    if (isOpenToDoubt && !finder.isUtf8 && code !== before && !unit.decoder.isBehind)
      charge(finder, isText ? code : before)
    if (mayBeUtf8) followSequence(finder, isText ? code : DIGIT_0)
    if (finder.isUtf8 ? finder.evidence < 0 : finder.evidence >= ENOUGH_EVIDENCE) finder.turnedAt = at
    finder.judged = at + 1
    finder.isOpen = isText
    finder.attention -= 1
    finder.codesJudged += 1
    if (!isText) break
  }

  unit.decoder.halted = true
  if (!finder.turnedAt && isOpenToDoubt && font.codePage !== pages[finder.found]) usePage(unit, pages[finder.found])
  // A till that keeps selecting another page than it means has to be overruled each time.
  const isOverruled = finder.selected >= 0 && finder.selected !== finder.found
  if ((finder.attention <= 0 || unit.decoder.isBehind) && !finder.isOpen && !isOverruled) {
    unit.profile.utf8 = finder.isUtf8 ? finder.reader : undefined
  }
}

/** Not the byte before, which may have ended a command. */
function lastCharacter({ decoder, screen }: Unit): number {
  if (decoder.pending) return decoder.length ? decoder.args[decoder.length - 1] : SPACE
  return cursorColumn(screen) ? screen.cells[CODES + screen.cursor - 1] : SPACE
}

function placeBefore(byte: number, earlier: Place): Place {
  const next = placeAfter(byte)
  if (next === Place.First) return earlier === Place.First ? Place.Alone : Place.BeforeVowel
  return next === Place.AfterSmallLetter && VOWELS.indexOf(byte) < 0 ? Place.BeforeConsonant : Place.BeforeVowel
}

function placeAfter(byte: number): Place {
  if (byte >= FIRST_HIGH_CODE) return Place.AfterHighCode
  const letter = byte | SPACE
  return letter < 0x61 || letter > 0x7a ? Place.First : letter === byte ? Place.AfterSmallLetter : Place.AfterCapital
}

function charge(finder: CharacterSetFinder, code: number): void {
  const { behind, place } = finder
  const levels = finder.costs.getAt(2 * (FIRST_HIGH_CODE * place + code - FIRST_HIGH_CODE), "u16")
  let best = finder.found
  const ownLevel = (levels >> (2 * best)) & 3
  let least = ownLevel * ownLevel
  const floor = least < SURPRISE ? ownLevel : 0
  if (least >= SURPRISE) finder.attention = CODES_JUDGED
  for (let page = 0; page < PAGE_COUNT; page += 1) {
    // Another page gains only where this one stumbles, or it would creep up on text that is right.
    const level = Math.max((levels >> (2 * page)) & 3, floor)
    const total = behind[page] + level * level
    behind.setAt(page, "u8", total)
    if (total < least) {
      least = total
      best = page
    }
  }
  for (let page = 0; page < PAGE_COUNT; page += 1) {
    const gap = behind[page] - least
    behind.setAt(page, "u8", gap < FURTHEST_BEHIND ? gap : FURTHEST_BEHIND)
  }
  finder.found = best
}

function followSequence(finder: CharacterSetFinder, code: number): void {
  const { lead, missing } = finder
  let gain = 0
  if (missing && isContinuation(code)) {
    finder.missing = missing - 1
    // Latin letters and signs, Cyrillic, and the currency signs and punctuation.
    const isCommon = lead <= 0xc5 || (lead | 1) === 0xd1 || lead === 0xe2
    if (missing === 1) gain = isCommon ? COMMON_SEQUENCE : RARE_SEQUENCE
    else if (lead === 0xe2 && code > 0x89) finder.lead = 0xe3
  } else {
    finder.lead = code
    finder.missing = sequenceLength(code) - 1
    if (missing || (code >= FIRST_HIGH_CODE && !finder.missing)) gain = BAD_SEQUENCE
  }
  if (finder.isUtf8 ? gain < 0 : gain > 0) finder.attention = CODES_JUDGED
  finder.evidence = Math.max(LEAST_EVIDENCE, Math.min(finder.evidence + gain, MOST_EVIDENCE))
}

/** The text on the screen was in that page too. */
function usePage({ screen }: Unit, page: string): void {
  const { font, cells } = screen
  font.codePage = page
  for (let cell = 0; cell < CELL_COUNT; cell += 1) {
    if (cells[CODES + cell] >= FIRST_HIGH_CODE && !(cells[ATTRIBUTES + cell] & Attribute.Glyph)) {
      applyFont(font, cells, cell, 1)
    }
  }
}
