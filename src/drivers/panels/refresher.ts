// The controller cannot be read, so nothing tells that a spike or a dip in its supply has upset it. All that it should
// hold is therefore written again, a few words at a time. To a controller that is well, none of them changes a dot.
import { CELL_COUNT } from "../../core/charset/cells"
import { CLOCK_MASK } from "./blink"
import { type Controller, Instruction, SLOW_INSTRUCTION_MS } from "./instructions"
import { type Outbox, post, postAll, postCode, postCursorOff, postSlot } from "./outbox"
import { type GlyphSlots, SLOT_COUNT } from "./slots"
import { createWait } from "./wait"

const CELLS_A_STEP = 5
/** The settings take the first step and going home the second. Then come the cells and the slots. */
const FIRST_CELL_STEP = 2
const FIRST_SLOT_STEP = FIRST_CELL_STEP + CELL_COUNT / CELLS_A_STEP
const STEP_COUNT = FIRST_SLOT_STEP + SLOT_COUNT
/** An upset just after the first step takes two rounds to mend, which this keeps to 4.5 s. */
const STEP_MS = 125
/** While a till is sending, a step waits this much longer, so as not to hold up its message. */
const COURTESY_MS = 60
/** Steps that are no later than this are caught up with. */
const LATE_MS = 500

const UNKNOWN_ADDRESS = -1

export enum Refreshing {
  NotDue,
  Posted,
  /** Nothing may be sent yet. */
  Waiting,
}

export interface Refresher {
  isDue(nowMs: number, isSending: boolean): boolean
  /** Needs an empty outbox. It may leave the cursor hidden. */
  step(nowMs: number, isSending: boolean): Refreshing
  /** Needs an empty outbox. Whether the controller may still be busy, going by this time and those given before. */
  isHoming(nowMs: number): boolean
}

export function createRefresher(
  outbox: Outbox,
  slots: GlyphSlots,
  { realigning, restoring }: Controller,
  postSettings: () => void,
): Refresher {
  const hasWaited = createWait()
  let next = 0
  let steppedAtMs = 0
  let mayBeBusy = false

  const isDue = (nowMs: number, isSending: boolean): boolean =>
    ((nowMs - steppedAtMs) & CLOCK_MASK) >= (isSending ? STEP_MS + COURTESY_MS : STEP_MS)

  const postSetUp = (): void => {
    postCursorOff(outbox)
    postAll(outbox, realigning)
    postSettings()
    postAll(outbox, restoring)
    post(outbox, outbox.display)
    outbox.address = UNKNOWN_ADDRESS
  }

  /** Only this undoes a shift of the whole screen. As a step of its own, it is seldom still unsent when a message comes. */
  const postHome = (): void => {
    postCursorOff(outbox)
    post(outbox, Instruction.Home)
    outbox.address = Instruction.CellAddress
    mayBeBusy = true
  }

  const isHoming = (nowMs: number): boolean => {
    if (mayBeBusy && hasWaited(nowMs, SLOW_INSTRUCTION_MS)) mayBeBusy = false
    return mayBeBusy
  }

  const step = (nowMs: number, isSending: boolean): Refreshing => {
    if (isHoming(nowMs)) return Refreshing.Waiting
    if (!isDue(nowMs, isSending)) return Refreshing.NotDue
    steppedAtMs = ((nowMs - steppedAtMs) & CLOCK_MASK) > LATE_MS ? nowMs : steppedAtMs + STEP_MS
    const cell = (next - FIRST_CELL_STEP) * CELLS_A_STEP
    const slot = next - FIRST_SLOT_STEP
    if (next === 0) postSetUp()
    else if (cell < 0) postHome()
    else if (slot < 0) for (let at = cell; at < cell + CELLS_A_STEP; at++) postCode(outbox, at)
    else if (slot < slots.bodies.length) postSlot(outbox, slot, slots.bodies[slot], slots.edges[slot])
    next = (next + 1) % STEP_COUNT
    return Refreshing.Posted
  }

  return { isDue, step, isHoming }
}
