import type { Picture } from "../src/core/screen/picture"
import type { LineSettings } from "../src/core/settings/line-settings"
import type { UnitOptions } from "../src/core/unit/unit"

export type Output = "toPrinter" | "toHost"

export interface UnitState {
  pictures: Picture[]
  line: LineSettings
  profile: string
}

/** One powered unit's core, wherever it runs. Each call does a bounded amount of work. */
export interface CoreLink {
  /** Returns how many of the bytes were taken, which may be none. */
  receive(bytes: Uint8Array): number
  /** Returns how many of the bytes the set-up channel took, or -1 if they are the till's. */
  offerSetup(bytes: Uint8Array, nowMs: number): number
  /** True while work is left. */
  advance(elapsedMs: number): boolean
  /** Empties one of the output queues. */
  take(output: Output): Uint8Array
  state(): UnitState
  settings(): Uint8Array
}

export type PowerOn = (options: UnitOptions, stored?: Uint8Array) => CoreLink
