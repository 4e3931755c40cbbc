// The slow road, for a group of cells that is not all plain ASCII: each cell is looked at by itself.
import type { Buffer } from "../../core/bytes/buffer"
import { SPACE } from "../../core/charset/ascii"
import { ATTRIBUTES, Attribute, CODES, createCells, DETAILS, GLYPH_WIDTH } from "../../core/charset/cells"
import { Loss } from "./font"
import { findLook, type Look, MARKS, markCharacter } from "./look"
import { EACH_BYTE, GROUP_SIZE, type Outbox, postCell } from "./outbox"
import type { Rom } from "./roms"
import { claim, claimedCode, type GlyphSlots, nextWaiting, releaseGroup, SLOT_COUNT, share } from "./slots"

export interface SpecialCells {
  readonly outbox: Outbox
  readonly slots: GlyphSlots
  readonly rom: Rom
  /** Each special group as it was last taken. The picture may change while its cells are being painted. */
  readonly seen: Buffer
  /** The attributes that are in the dark half of their blink, and in every byte, those that have just changed half. */
  dark: number
  flipped: number
  readonly look: Look
}

const HAS_DETAILS = (Attribute.Translated | Attribute.Glyph) * EACH_BYTE
const GROUP_DETAILS = GROUP_SIZE * GLYPH_WIDTH
const NO_SUCH_ATTRIBUTES = -1

export function createSpecialCells(outbox: Outbox, slots: GlyphSlots, rom: Rom): SpecialCells {
  const look = { body: 0, edge: 0, standIn: 0, loss: Loss.None }
  return { outbox, slots, rom, seen: createCells(), dark: 0, flipped: 0, look }
}

function detailsDiffer(cells: Buffer, seen: Buffer, start: number): boolean {
  for (let at = start; at < start + GROUP_DETAILS; at += 4) {
    if (cells.getAt(at, "i32") !== seen.getAt(at, "i32")) return true
  }
  return false
}

/** Returns true if the group's cells have to be painted. */
export function takeGroup(special: SpecialCells, cells: Buffer, first: number, attributes: number): boolean {
  const seen = special.seen
  const codes = cells.getAt(CODES + first, "i32")
  const details = DETAILS + GLYPH_WIDTH * first
  const changed = (codes ^ seen.getAt(CODES + first, "i32")) | (attributes ^ seen.getAt(ATTRIBUTES + first, "i32"))
  if (!(changed || attributes & special.flipped || (attributes & HAS_DETAILS && detailsDiffer(cells, seen, details)))) {
    return false
  }
  seen.setAt(CODES + first, "i32", codes)
  seen.setAt(ATTRIBUTES + first, "i32", attributes)
  seen.blitAt(details, cells, details, GROUP_DETAILS)
  releaseGroup(special.slots, first)
  return true
}

/** For a group that has become plain. */
export function dropGroup(special: SpecialCells, first: number): void {
  special.seen.setAt(ATTRIBUTES + first, "i32", NO_SUCH_ATTRIBUTES)
  releaseGroup(special.slots, first)
}

function show(special: SpecialCells, cell: number, code: number): void {
  const dark = special.seen[ATTRIBUTES + cell] & special.dark
  if (dark & Attribute.Blink) code = SPACE
  // With no slot left even for a decimal point, the character and its mark take turns.
  else if (dark & MARKS && code >= SLOT_COUNT) code = markCharacter(dark)
  postCell(special.outbox, cell, code)
}

/** Paints a cell that is simply in the ROM. For any other it only finds the look, and returns false. */
export function startCell(special: SpecialCells, cell: number): boolean {
  const seen = special.seen
  const code = seen[ATTRIBUTES + cell] ? -1 : special.rom(seen[CODES + cell])
  if (code >= 0) postCell(special.outbox, cell, code)
  else findLook(special.look, seen, cell, special.rom)
  return code >= 0
}

/** Paints the cell whose look was found last. The two together would take too long for one step. */
export function finishCell(special: SpecialCells, cell: number): void {
  const look = special.look
  if (look.loss) claim(special.slots, cell, look)
  show(special, cell, look.loss ? claimedCode(special.slots, cell) : look.standIn)
}

/** Takes one step in sharing out the slots. Returns false if there was none to take. */
export function serveWaitingCell(special: SpecialCells): boolean {
  const slots = special.slots
  const cell = nextWaiting(slots)
  if (cell < 0) return false
  const changed = share(slots, special.outbox, cell)
  if (changed >= 0) show(special, changed, claimedCode(slots, changed))
  return true
}
