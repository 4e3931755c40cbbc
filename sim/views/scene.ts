import type { Hint } from "../../diagnose/hints/hint"
import type { DisplaySnapshot } from "../../display/snapshot"
import type { Picture } from "../../src/core/screen/picture"

export interface Traffic {
  received: number
  printed: number
  replied: number
  /** Waiting, in the unit for a busy printer and on the line for the unit. */
  held: number
  /** Sent to a unit that had no power, in its buffer when the power went, or more than a stalled printer or the line holds. */
  lost: number
}

/** The bytes that would never arrive if the simulator stopped now, by cause. */
export interface Losses {
  /** Still waiting for the printer. */
  unprinted: number
  /** For a printer that had stalled. */
  discarded: number
  /** Of tills that are held back, whichever device they are for. */
  untaken: number
  /** To a power cut, or to a line that could hold no more. */
  dropped: number
}

/** One moment of the simulator, for a view to draw. */
export interface Scene {
  snapshot: DisplaySnapshot
  /** One a side. They have the blink rates, which a snapshot leaves out. */
  pictures: Picture[]
  clockMs: number
  traffic: Traffic
  isDemo: boolean
  isTillHeld: boolean
  hints: Hint[]
}
