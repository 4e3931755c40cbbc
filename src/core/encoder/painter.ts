// Goes through the target's cells, and writes those that the display does not show yet.
import { Buffer } from "../bytes/buffer"
import { QUESTION_MARK, SPACE } from "../charset/ascii"
import { ATTRIBUTES, Attribute, CELL_COUNT, COLUMNS, characterAt, DETAILS, GLYPH_WIDTH } from "../charset/cells"
import type { Encoding, GlyphSlots, Setter } from "./encoding"
import { claimSlot, createLoans, type Loans, NO_SLOT } from "./glyph-slots"
import { MARKS } from "./marks"
import { spell, writeCode } from "./spelling"
import type { Target } from "./target"
import { type Writer, write, writeAll, writeByte, writeSetting } from "./writer"

// A cell's look is one number: its attributes, above a character or a glyph's edition and slot. Zero is no look at all.
const LOOK_SIZE = 4
const ATTRIBUTE_SHIFT = 16
const CHARACTER_MASK = 0xffff
const EDITION_SHIFT = 8
const SLOT_MASK = 0xff

const PEN = Attribute.Glyph | Attribute.Reverse | Attribute.Blink
const UNKNOWN = -1
const CELLS_COMPARED_PER_STEP = 5
/** Writing over this many cells is no longer than the shortest command that would skip them. */
const LONGEST_REWRITTEN_GAP = 2

export interface Painter {
  next: number
  /** The cells before this one are written even if they are right. */
  forcedUntil: number
  /** Each cell's look on the display. */
  readonly shown: Buffer
  readonly target: Target
  /** The attributes that the display can give to a cell. */
  readonly carried: number
  readonly writer: Writer
  readonly encoding: Encoding
  pen: number
  lastCode: number
  readonly loans: Loans
  // Noted on the way, for the displays that take these apart from the text.
  underMarks: number
  blinkingRows: number
}

export function createPainter(writer: Writer, encoding: Encoding, target: Target): Painter {
  const { reverse, blink } = encoding.settings
  return {
    next: 0,
    forcedUntil: 0,
    shown: Buffer.alloc(LOOK_SIZE * CELL_COUNT),
    target,
    carried: MARKS | (reverse ? Attribute.Reverse : 0) | (blink ? Attribute.Blink : 0),
    writer,
    encoding,
    pen: UNKNOWN,
    lastCode: 0,
    loans: createLoans(encoding.glyphSlots?.count ?? 0),
    underMarks: 0,
    blinkingRows: 0,
  }
}

export function assumeBlank(painter: Painter): void {
  for (let cell = 0; cell < CELL_COUNT; cell++) painter.shown.setAt(LOOK_SIZE * cell, "i32", SPACE)
}

export function forgetCells(painter: Painter): void {
  painter.shown.fillAt(0, LOOK_SIZE * CELL_COUNT, 0)
  painter.pen = UNKNOWN
}

export function rewind(painter: Painter): void {
  const { claimed } = painter.loans
  claimed.fillAt(0, claimed.length, 0)
  painter.next = 0
  painter.forcedUntil = 0
  painter.underMarks = 0
  painter.blinkingRows = 0
}

/** Writes at most one cell. Returns false once it is past the last. */
export function paintSome(painter: Painter): boolean {
  const { shown, forcedUntil, next } = painter
  const end = Math.min(CELL_COUNT, next + CELLS_COMPARED_PER_STEP)
  for (let cell = next; cell < end; cell++) {
    const look = lookOf(painter, cell)
    if (cell < forcedUntil || look !== shown.getAt(LOOK_SIZE * cell, "i32")) {
      if (cell < forcedUntil || approach(painter, cell)) paintCell(painter, cell, look)
      return painter.next < CELL_COUNT
    }
  }
  painter.next = end
  return end < CELL_COUNT
}

function lookOf(painter: Painter, cell: number): number {
  const { target } = painter
  const { cells } = target.picture
  const attributes = cells[ATTRIBUTES + cell] | target.added
  if (!attributes) return characterAt(cells, cell)
  if (attributes & Attribute.Blink) painter.blinkingRows |= cell < COLUMNS ? 1 : 2
  if (attributes & Attribute.UnderMark && cell >= COLUMNS) painter.underMarks |= 1 << (cell - COLUMNS)
  const look = attributes & Attribute.Glyph ? glyphLook(painter, cell) : characterAt(cells, cell)
  return look | ((attributes & painter.carried) << ATTRIBUTE_SHIFT)
}

function glyphLook(painter: Painter, cell: number): number {
  const { writer, loans } = painter
  const { glyphSlots } = painter.encoding
  if (!glyphSlots) return QUESTION_MARK
  const slot = claimSlot(writer, glyphSlots, loans, painter.target.picture.cells, DETAILS + GLYPH_WIDTH * cell)
  if (slot === NO_SLOT) return QUESTION_MARK
  return (Attribute.Glyph << ATTRIBUTE_SHIFT) | (loans.editions[slot] << EDITION_SHIFT) | slot
}

/** Returns true if the cursor is now on the cell, and false if writing has to begin further left. */
function approach(painter: Painter, cell: number): boolean {
  const { writer } = painter
  const { rowStart } = painter.encoding
  const { cursor } = writer.known
  if (cursor === cell) return true
  const rowFirst = cell < COLUMNS ? 0 : COLUMNS
  if (rowStart) {
    write(writer, rowStart(rowFirst / COLUMNS))
    painter.next = rowFirst
    painter.forcedUntil = rowFirst + COLUMNS
  } else if (cursor !== undefined && cursor >= Math.max(rowFirst, cell - LONGEST_REWRITTEN_GAP) && cursor < cell) {
    painter.next = cursor
    painter.forcedUntil = cell
  } else {
    writeSetting(writer, "cursor", cell)
    return true
  }
  return false
}

function paintCell(painter: Painter, cell: number, look: number): void {
  const { writer, encoding } = painter
  const attributes = look >> ATTRIBUTE_SHIFT
  if ((attributes & PEN) !== painter.pen) {
    painter.pen = attributes & PEN
    writeSetting(writer, "glyphs", attributes & Attribute.Glyph ? 1 : 0)
    writeSetting(writer, "reverse", attributes & Attribute.Reverse ? 1 : 0)
    writeSetting(writer, "blink", attributes & Attribute.Blink ? 1 : 0)
  }
  const code =
    attributes & Attribute.Glyph
      ? (encoding.glyphSlots as GlyphSlots).firstCode + (look & SLOT_MASK)
      : spell(writer, encoding, look & CHARACTER_MASK)
  if (attributes & MARKS) write(writer, (encoding.mark as Setter)(attributes & MARKS))
  // A display that has missed the start of this frame would obey an attention code in it. The NUL shows as nothing.
  if (((painter.lastCode << 8) | code) === encoding.attentionCode) writeByte(writer, 0)
  painter.lastCode = code
  writeCode(writer, encoding, code)

  painter.shown.setAt(LOOK_SIZE * cell, "i32", look)
  const next = cell + 1
  painter.next = next
  // Displays differ in where the cursor goes from the end of a row.
  writer.known.cursor = next % COLUMNS ? next : UNKNOWN
  if (next % COLUMNS === 0) writeAll(writer, encoding.rowEnd)
}
