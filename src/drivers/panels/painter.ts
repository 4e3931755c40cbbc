// Finds the cells that have changed and posts their codes, a short step at a time. Plain ASCII is its own code, so it
// is compared straight with what the controller holds.
import { Buffer } from "../../core/bytes/buffer"
import { ATTRIBUTES, Attribute, CELL_COUNT, CODES, COLUMNS } from "../../core/charset/cells"
import { spreadOverBytes } from "../../core/charset/glyphs"
import { FOUR_SPACES, FOUR_TOP_BITS } from "../../core/charset/text-run"
import type { Picture } from "../../core/screen/picture"
import { EACH_BYTE, GROUP_SIZE, type Outbox, postText } from "./outbox"
import type { Rom } from "./roms"
import type { GlyphSlots } from "./slots"
import { createSpecialCells, dropGroup, finishCell, serveWaitingCell, startCell, takeGroup } from "./special-cells"

export interface Painter {
  /** Starts a pass over the screen. `dark` has the attributes that are in the dark half of their blink. */
  begin(picture: Picture, dark: number): void
  /** Needs an empty outbox. Returns about how many microseconds it takes an RP2040, or 0 when the pass is over. */
  step(cells: Buffer): number
  /** The most that the next step is likely to take. */
  nextCost(): number
}

enum Cost {
  /** For each cell. */
  Compare = 30,
  Text = 320,
  SpecialGroup = 900,
  Row = 1200,
  AsciiCell = 400,
  Look = 1800,
  Claim = 1100,
  Share = 1900,
}

/** Any code below 0x20 or above 0x7b, or from 0x5c to 0x5f. A byte that borrows has its top bit set. */
const unusualIn = (codes: number): number =>
  (codes | (codes - FOUR_SPACES) | ((~codes & 0x5c5c5c5c) - EACH_BYTE)) & FOUR_TOP_BITS

export function createPainter(outbox: Outbox, slots: GlyphSlots, rom: Rom): Painter {
  const special = createSpecialCells(outbox, slots, rom)
  const shown = outbox.codes
  /** Set at the first cell of each group that was not plain when last seen, or may not be now. */
  const wasSpecial = Buffer.alloc(CELL_COUNT)
  let annunciators = 0
  /** The next group to compare, and how many of the cells before it are still to be painted one by one. */
  let next = CELL_COUNT
  let cellsLeft = 0
  let hasLook = false

  const begin = (picture: Picture, dark: number): void => {
    special.flipped = (dark ^ special.dark) * EACH_BYTE
    special.dark = dark
    if (picture.annunciators !== annunciators) wasSpecial.fillAt(COLUMNS, COLUMNS, 1)
    annunciators = picture.annunciators
    next = 0
  }

  /** Returns false if the group turns out to be plain after all. */
  const compareSpecial = (cells: Buffer, first: number, unusual: number): boolean => {
    let attributes = cells.getAt(ATTRIBUTES + first, "i32")
    if (annunciators && first >= COLUMNS)
      attributes |= spreadOverBytes(annunciators >> (first - COLUMNS)) * Attribute.UnderMark
    const isSpecial = (attributes | unusual) !== 0
    wasSpecial.setAt(first, "u8", isSpecial ? 1 : 0)
    if (!isSpecial) dropGroup(special, first)
    else if (takeGroup(special, cells, first, attributes)) cellsLeft = GROUP_SIZE
    return isSpecial
  }

  /** Posts the changed group before `next`, and those after it in its row for as long as they are plain and changed too. */
  const postRun = (cells: Buffer, firstChanged: number): void => {
    const unchangedAtStart = firstChanged & 0xffff ? (firstChanged & 0xff ? 0 : 1) : firstChanged & 0xff0000 ? 2 : 3
    const textStart = next - GROUP_SIZE + unchangedAtStart
    const rowEnd = next > COLUMNS ? CELL_COUNT : COLUMNS
    let lastChanged = firstChanged
    for (; next < rowEnd; next += GROUP_SIZE) {
      const codes = cells.getAt(CODES + next, "i32")
      const changed = codes ^ shown.getAt(next, "i32")
      if (!changed || cells.getAt(ATTRIBUTES + next, "i32") | wasSpecial[next] | unusualIn(codes)) break
      lastChanged = changed
    }
    // Unchanged cells within the text go too, since passing over a cell takes a word just as writing it does.
    const unchangedAtEnd = lastChanged >> 16 ? (lastChanged >> 24 ? 0 : 1) : lastChanged >> 8 ? 2 : 3
    const textEnd = next - unchangedAtEnd
    shown.blitAt(textStart, cells, CODES + textStart, textEnd - textStart)
    postText(outbox, textStart, textEnd)
  }

  /** Skips the groups that are plain and unchanged, then takes one special group or a run of plain ones. */
  const compare = (cells: Buffer): number => {
    const start = next
    let cost = 0
    for (let first = start; first < CELL_COUNT; first += GROUP_SIZE) {
      const changed = cells.getAt(CODES + first, "i32") ^ shown.getAt(first, "i32")
      const suspect = cells.getAt(ATTRIBUTES + first, "i32") | wasSpecial[first]
      if (!(changed | suspect)) continue
      next = first + GROUP_SIZE
      const unusual = unusualIn(cells.getAt(CODES + first, "i32"))
      if (suspect | unusual) cost = Cost.SpecialGroup
      if (!(cost && compareSpecial(cells, first, unusual)) && changed) {
        postRun(cells, changed)
        cost += Cost.Text
      }
      return cost + (next - start) * Cost.Compare
    }
    next = CELL_COUNT
    return (CELL_COUNT - start) * Cost.Compare
  }

  const paintNextCell = (): number => {
    if (hasLook) {
      hasLook = false
      finishCell(special, next - cellsLeft--)
      return Cost.Claim
    }
    hasLook = !startCell(special, next - cellsLeft)
    if (hasLook) return Cost.Look
    cellsLeft--
    return Cost.AsciiCell
  }

  const step = (cells: Buffer): number => {
    if (cellsLeft) return paintNextCell()
    if (next < CELL_COUNT) return compare(cells)
    return slots.loss && serveWaitingCell(special) ? Cost.Share : 0
  }

  const nextCost = (): number => (cellsLeft ? Cost.Look : next < CELL_COUNT ? Cost.Row : slots.loss ? Cost.Share : 0)

  return { begin, step, nextCost }
}
