// Shares the controller's eight glyph slots among the cells that the ROM cannot show. A cell shows its stand-in until
// it has a slot, and a slot is redrawn only while no cell holds it, so a wrong glyph is never on the screen. A slot is
// taken away only for a greater loss, so a full screen is steady.
import { Buffer } from "../../core/bytes/buffer"
import { CELL_COUNT, GLYPH_WIDTH } from "../../core/charset/cells"
import { Loss } from "./font"
import type { Look } from "./look"
import { type Outbox, postSlot } from "./outbox"

export const SLOT_COUNT = 8
const NO_SLOT = -1
const HELD = 0x10

export interface GlyphSlots {
  /** For each cell: 0, the `Loss` of one that waits for a slot, or `HELD` plus its slot. */
  readonly claims: Buffer
  /** Whether the last sharing left a cell without. */
  short: boolean
  /** Sharing goes from the greatest loss down, and through the cells in order. `Loss.None` when it is done. */
  loss: Loss
  cell: number
  /** The look of each cell that has a claim. */
  readonly standIns: Buffer
  readonly wishes: Buffer
  /** What each slot holds, and what it saves. */
  readonly bodies: number[]
  readonly edges: number[]
  readonly worth: Buffer
  /** Free slots are used in turn, so that a glyph outlasts its cell and may be needed again. */
  nextFree: number
}

export function createSlots(): GlyphSlots {
  return {
    claims: Buffer.alloc(CELL_COUNT),
    short: false,
    loss: Loss.None,
    cell: 0,
    standIns: Buffer.alloc(CELL_COUNT),
    wishes: Buffer.alloc(CELL_COUNT * GLYPH_WIDTH),
    bodies: [],
    edges: [],
    worth: Buffer.alloc(SLOT_COUNT),
    nextFree: 0,
  }
}

export function releaseGroup(slots: GlyphSlots, first: number): void {
  slots.claims.setAt(first, "i32", 0)
  if (!slots.short) return
  slots.short = false
  slots.loss = Loss.Point
}

export function lacksPoint(slots: GlyphSlots): boolean {
  return slots.short && slots.claims.indexOf(Loss.Point) >= 0
}

/** Gives the cell the slot that has these dots, if one has. */
function hold(slots: GlyphSlots, cell: number, loss: Loss, body: number, edge: number): boolean {
  const bodies = slots.bodies
  for (let slot = bodies.length - 1; slot >= 0; slot--) {
    if (bodies[slot] !== body || slots.edges[slot] !== edge) continue
    slots.claims.setAt(cell, "u8", HELD + slot)
    if (loss > slots.worth[slot]) slots.worth.setAt(slot, "u8", loss)
    return true
  }
  return false
}

export function claim(slots: GlyphSlots, cell: number, look: Look): void {
  slots.standIns.setAt(cell, "u8", look.standIn)
  slots.wishes.setAt(GLYPH_WIDTH * cell, "i32", look.body)
  slots.wishes.setAt(GLYPH_WIDTH * cell + 4, "u8", look.edge)
  if (hold(slots, cell, look.loss, look.body, look.edge)) return
  slots.claims.setAt(cell, "u8", look.loss)
  slots.loss = Loss.Point
}

/** The code for a cell that has a claim. */
export function claimedCode(slots: GlyphSlots, cell: number): number {
  return slots.claims[cell] & HELD ? slots.claims[cell] - HELD : slots.standIns[cell]
}

/** A free slot, or else the one that saves the least, if that is less than `loss`. */
function cheapestSlot({ claims, worth, nextFree }: GlyphSlots, loss: Loss): number {
  let cheapest = NO_SLOT
  for (let turn = nextFree; turn < nextFree + SLOT_COUNT; turn++) {
    const slot = turn % SLOT_COUNT
    if (claims.indexOf(HELD + slot) < 0) return slot
    if (worth[slot] < loss) {
      loss = worth[slot]
      cheapest = slot
    }
  }
  return cheapest
}

/** The next cell in turn that waits for a slot, or -1. */
export function nextWaiting(slots: GlyphSlots): number {
  for (; slots.loss; slots.loss -= 1) {
    const cell = slots.cell < CELL_COUNT ? slots.claims.indexOf(slots.loss, slots.cell) : -1
    slots.cell = cell + 1
    if (cell >= 0) return cell
  }
  return -1
}

/** Takes one step toward a slot for the cell that `nextWaiting` gave. Returns the cell whose code changed, or -1. */
export function share(slots: GlyphSlots, outbox: Outbox, cell: number): number {
  const body = slots.wishes.getAt(GLYPH_WIDTH * cell, "i32")
  const edge = slots.wishes[GLYPH_WIDTH * cell + 4]
  if (hold(slots, cell, slots.loss, body, edge)) return cell
  const slot = slots.short ? NO_SLOT : cheapestSlot(slots, slots.loss)
  if (slot === NO_SLOT) {
    slots.short = true
    return -1
  }

  // This cell comes round again: after each holder has been turned out, and after the slot has been drawn.
  slots.cell = cell
  const holder = slots.claims.indexOf(HELD + slot)
  if (holder >= 0) {
    slots.claims.setAt(holder, "u8", slots.worth[slot])
    return holder
  }
  slots.bodies[slot] = body
  slots.edges[slot] = edge
  slots.worth.setAt(slot, "u8", slots.loss)
  slots.nextFree = (slot + 1) % SLOT_COUNT
  postSlot(outbox, slot, body, edge)
  return -1
}
