import { type Buffer, hex } from "../bytes/buffer"
import type { Queue } from "../bytes/queue"
import type { Command, Outcome } from "../decode/command"
import { showLooseBytes } from "../decode/loose-bytes"
import type { Utf8Reader } from "../decode/utf8/reader"
import { ScrollMode } from "../screen/screen"
import type { LineSettings } from "../settings/line-settings"
import type { Unit } from "./unit"

/** One product in one command set. */
export interface Profile {
  /** Takes bytes that begin no command, at least one, and returns the position reached. */
  readonly takeLooseBytes: (unit: Unit, bytes: Buffer, start: number, end: number) => number
  readonly afterCommand: ((unit: Unit, command: Command, outcome: Outcome) => void) | undefined
  /** Called again whenever the lead-in changes. */
  readonly commands: (unit: Unit) => Command[]
  /** Without one, text is in the code page. */
  readonly utf8: Utf8Reader | undefined
  readonly hasPrinterPort: boolean
  /** Whether the command that ends pass-through goes on to the printer too. */
  readonly printsSelect: boolean
  /** Moves the requests that a busy printer should hear from the end of its queue to `urgent`. */
  readonly takeRealTimeRequests: ((waiting: Queue, urgent: Queue) => void) | undefined
  readonly keepsSettings: boolean
  readonly factoryLine: LineSettings
  /** How long the greeting stays if no byte comes; 0 for good. */
  readonly greetingMs: number

  // The state after power-on or a reset.
  readonly scrollMode: ScrollMode
  readonly cursorVisible: boolean
  readonly leadIn: Buffer
  readonly afterReset: ((unit: Unit) => void) | undefined

  id: string
}

/** A profile is written as its differences from the commonest behaviour. */
export function defineProfile(...differences: Partial<Profile>[]): Profile {
  const profile: Profile = {
    takeLooseBytes: showLooseBytes,
    afterCommand: undefined,
    commands: () => [],
    utf8: undefined,
    hasPrinterPort: false,
    printsSelect: false,
    takeRealTimeRequests: undefined,
    keepsSettings: false,
    factoryLine: { baud: 9600, format: "8N1" },
    greetingMs: 0,
    scrollMode: ScrollMode.Overwrite,
    cursorVisible: false,
    leadIn: hex`21 23`,
    afterReset: undefined,
    id: "",
  }
  for (const difference of differences) Object.assign(profile, difference)
  return profile
}
