// Goes through the draft's cells, and types those that the display does not show yet.
import { Buffer } from "../bytes/buffer"
import { SPACE } from "../charset/ascii"
import { ATTRIBUTES, Attribute, CELL_COUNT, COLUMNS, characterAt, DETAILS, GLYPH_WIDTH } from "../charset/cells"
import type { Draft } from "./target"
import { claimSlot, createLoans, type Loans, NO_SLOT } from "./glyph-slots"
import { MARKS } from "./marks"
import { QUESTION_MARK } from "./nearest"
import { type Speaker, say, sayAll, sayByte, tell } from "./writer"
import { sayCode, spell } from "./spelling"
import type { GlyphSlots, Phrase, Vocabulary } from "./encoding"

// A cell's look is one number: its attributes, above a character or a glyph's edition and slot. Zero is no look at all.
const LOOK_SIZE = 4
const ATTRIBUTE_SHIFT = 16
const CHARACTER_MASK = 0xffff
const EDITION_SHIFT = 8
const SLOT_MASK = 0xff

const PEN = Attribute.Glyph | Attribute.Reverse | Attribute.Blink
const UNKNOWN = -1
const CELLS_COMPARED_PER_STEP = 5
/** Typing over this many cells is no longer than the shortest command that would skip them. */
const LONGEST_RETYPED_GAP = 2

export interface Typist {
  next: number
  /** The cells before this one are typed even if they are right. */
  forcedUntil: number
  /** Each cell's look on the display. */
  readonly shown: Buffer
  readonly draft: Draft
  /** The attributes that the display can give to a cell. */
  readonly carried: number
  readonly speaker: Speaker
  readonly vocabulary: Vocabulary
  pen: number
  lastCode: number
  readonly loans: Loans
  // Noted on the way, for the displays that take these apart from the text.
  underMarks: number
  blinkingRows: number
}

export function createTypist(speaker: Speaker, vocabulary: Vocabulary, draft: Draft): Typist {
  const { reverse, blink } = vocabulary.settings
  return {
    next: 0,
    forcedUntil: 0,
    shown: Buffer.alloc(LOOK_SIZE * CELL_COUNT),
    draft,
    carried: MARKS | (reverse ? Attribute.Reverse : 0) | (blink ? Attribute.Blink : 0),
    speaker,
    vocabulary,
    pen: UNKNOWN,
    lastCode: 0,
    loans: createLoans(vocabulary.glyphSlots?.count ?? 0),
    underMarks: 0,
    blinkingRows: 0,
  }
}

export function assumeBlank(typist: Typist): void {
  for (let cell = 0; cell < CELL_COUNT; cell++) typist.shown.setAt(LOOK_SIZE * cell, "i32", SPACE)
}

export function forgetCells(typist: Typist): void {
  typist.shown.fillAt(0, LOOK_SIZE * CELL_COUNT, 0)
  typist.pen = UNKNOWN
}

export function rewind(typist: Typist): void {
  const { claimed } = typist.loans
  claimed.fillAt(0, claimed.length, 0)
  typist.next = 0
  typist.forcedUntil = 0
  typist.underMarks = 0
  typist.blinkingRows = 0
}

/** Types at most one cell. Returns false once it is past the last. */
export function typeSome(typist: Typist): boolean {
  const { shown, forcedUntil, next } = typist
  const end = Math.min(CELL_COUNT, next + CELLS_COMPARED_PER_STEP)
  for (let cell = next; cell < end; cell++) {
    const look = lookOf(typist, cell)
    if (cell < forcedUntil || look !== shown.getAt(LOOK_SIZE * cell, "i32")) {
      if (cell < forcedUntil || approach(typist, cell)) type(typist, cell, look)
      return typist.next < CELL_COUNT
    }
  }
  typist.next = end
  return end < CELL_COUNT
}

function lookOf(typist: Typist, cell: number): number {
  const { draft } = typist
  const { cells } = draft.picture
  const attributes = cells[ATTRIBUTES + cell] | draft.added
  if (!attributes) return characterAt(cells, cell)
  if (attributes & Attribute.Blink) typist.blinkingRows |= cell < COLUMNS ? 1 : 2
  if (attributes & Attribute.UnderMark && cell >= COLUMNS) typist.underMarks |= 1 << (cell - COLUMNS)
  const look = attributes & Attribute.Glyph ? glyphLook(typist, cell) : characterAt(cells, cell)
  return look | ((attributes & typist.carried) << ATTRIBUTE_SHIFT)
}

function glyphLook(typist: Typist, cell: number): number {
  const { speaker, loans } = typist
  const { glyphSlots } = typist.vocabulary
  if (!glyphSlots) return QUESTION_MARK
  const slot = claimSlot(speaker, glyphSlots, loans, typist.draft.picture.cells, DETAILS + GLYPH_WIDTH * cell)
  if (slot === NO_SLOT) return QUESTION_MARK
  return (Attribute.Glyph << ATTRIBUTE_SHIFT) | (loans.editions[slot] << EDITION_SHIFT) | slot
}

/** Returns true if the cursor is now on the cell, and false if typing has to begin further left. */
function approach(typist: Typist, cell: number): boolean {
  const { speaker } = typist
  const { rowStart } = typist.vocabulary
  const { cursor } = speaker.told
  if (cursor === cell) return true
  const rowFirst = cell < COLUMNS ? 0 : COLUMNS
  if (rowStart) {
    say(speaker, rowStart(rowFirst / COLUMNS))
    typist.next = rowFirst
    typist.forcedUntil = rowFirst + COLUMNS
  } else if (cursor !== undefined && cursor >= Math.max(rowFirst, cell - LONGEST_RETYPED_GAP) && cursor < cell) {
    typist.next = cursor
    typist.forcedUntil = cell
  } else {
    tell(speaker, "cursor", cell)
    return true
  }
  return false
}

function type(typist: Typist, cell: number, look: number): void {
  const { speaker, vocabulary } = typist
  const attributes = look >> ATTRIBUTE_SHIFT
  if ((attributes & PEN) !== typist.pen) {
    typist.pen = attributes & PEN
    tell(speaker, "glyphs", attributes & Attribute.Glyph ? 1 : 0)
    tell(speaker, "reverse", attributes & Attribute.Reverse ? 1 : 0)
    tell(speaker, "blink", attributes & Attribute.Blink ? 1 : 0)
  }
  const code =
    attributes & Attribute.Glyph
      ? (vocabulary.glyphSlots as GlyphSlots).firstCode + (look & SLOT_MASK)
      : spell(speaker, vocabulary, look & CHARACTER_MASK)
  if (attributes & MARKS) say(speaker, (vocabulary.mark as Phrase)(attributes & MARKS))
  // A display that has missed the start of this frame would obey an attention code in it. The NUL shows as nothing.
  if (((typist.lastCode << 8) | code) === vocabulary.attentionCode) sayByte(speaker, 0)
  typist.lastCode = code
  sayCode(speaker, vocabulary, code)

  typist.shown.setAt(LOOK_SIZE * cell, "i32", look)
  const next = cell + 1
  typist.next = next
  // Displays differ in where the cursor goes from the end of a row.
  speaker.told.cursor = next % COLUMNS ? next : UNKNOWN
  if (next % COLUMNS === 0) sayAll(speaker, vocabulary.rowEnd)
}
