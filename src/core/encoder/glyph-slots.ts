// Lends a display's few glyph codes to the glyphs of the picture.
import { Buffer } from "../bytes/buffer"
import { GLYPH_WIDTH } from "../charset/cells"
import type { GlyphSlots } from "./encoding"
import { type Writer, write } from "./writer"

export const NO_SLOT = -1

export interface Loans {
  /** Five columns a slot. */
  readonly dots: Buffer
  /** Non-zero for the slots that the picture under way needs. */
  readonly claimed: Buffer
  /** Goes up with each new definition of a slot, since cells keep the dots that they were written with. */
  readonly editions: Buffer
  /** How many slots the display is known to hold. */
  defined: number
}

export function createLoans(count: number): Loans {
  const dots = Buffer.alloc(GLYPH_WIDTH * count)
  return { dots, claimed: Buffer.alloc(count), editions: Buffer.alloc(count), defined: 0 }
}

function findSlot(loans: Loans, cells: Buffer, offset: number): number {
  const { dots, defined } = loans
  const body = cells.getAt(offset, "i32")
  const edge = cells[offset + GLYPH_WIDTH - 1]
  for (let slot = 0, at = 0; slot < defined; slot++, at += GLYPH_WIDTH) {
    if (dots.getAt(at, "i32") === body && dots[at + GLYPH_WIDTH - 1] === edge) return slot
  }
  return NO_SLOT
}

/** The slot with the five columns at `offset`, which is defined first if need be. */
export function claimSlot(writer: Writer, slots: GlyphSlots, loans: Loans, cells: Buffer, offset: number): number {
  const { claimed, editions } = loans
  let slot = findSlot(loans, cells, offset)
  if (slot === NO_SLOT) {
    slot = loans.defined < slots.count ? loans.defined++ : claimed.indexOf(0)
    if (slot === NO_SLOT) return slot
    loans.dots.blitAt(GLYPH_WIDTH * slot, cells, offset, GLYPH_WIDTH)
    editions.setAt(slot, "u8", (editions[slot] + 1) & 0xff)
    write(writer, slots.define(slots.firstCode + slot, cells.slice(offset, offset + GLYPH_WIDTH)))
  }
  claimed.setAt(slot, "u8", 1)
  return slot
}
