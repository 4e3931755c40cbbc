import type { Listeners } from "../../display/display"
import type { Snapshot } from "../../display/snapshot"
import type { UnitOptions } from "../../src/core/unit/unit"

/** A unit that has just finished powering on, on a virtual clock. */
export interface RunningUnit {
  /** Bytes from the host. */
  write(bytes: Uint8Array): Promise<void>
  wait(ms: number): Promise<void>
  /** Only stored settings survive. */
  powerCycle(): Promise<void>
  /** An engine that sees the unit only from outside reports fewer fields. */
  snapshot(): Promise<Pick<Snapshot, "lines" | "printer" | "reply"> & Partial<Snapshot>>
}

/** One way of running the core. It runs one unit at a time: `start` ends the one before. */
export interface Engine {
  /** An engine that can do so hands output to `listeners` as it comes, and leaves it out of the snapshot. */
  start(options: UnitOptions, listeners?: Listeners): Promise<RunningUnit>
}
