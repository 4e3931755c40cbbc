// The whole state of one display. The core is plain records and functions over them, because on the board a method
// call first searches the object's fields by name, and so costs more than a function call.
import type { Buffer } from "../bytes/buffer"
import type { Queue } from "../bytes/queue"
import type { Command } from "../decode/command"
import type { Decoder } from "../decode/decoder"
import type { Table } from "../decode/table"
import type { Picture } from "../screen/picture"
import type { Screen } from "../screen/screen"
import type { LineSettings } from "../settings/line-settings"
import type { Profile } from "./profile"

export interface UnitOptions {
  readonly profile: string
  /** The profile's `factoryLine` unless given. Settings that the host has stored come before these. */
  readonly line?: LineSettings
  /** devs.json's baud rate is `auto`, so the image can search for the till's, beginning with `line`. */
  readonly autoBaud?: boolean
  readonly doubleSided?: boolean
  /** Up to two lines, shown from power-on until the first byte. */
  readonly greeting?: string[]
  /** The PD-2200's `ESC =` takes Epson's 1, 2 and 3 in place of its manual's 0, 1 and 2. */
  readonly epsonDeviceNumbers?: boolean
  /** Text for the display is UTF-8, whatever code page is selected. */
  readonly utf8?: boolean
  /** The data of an ESC/POS image is counted through to the printer, whatever it spells. */
  readonly wholeImages?: boolean
}

export interface ImageCounter {
  /** Takes the place of `passAndSearch`. */
  readonly pass: (bytes: Buffer, start: number, end: number) => number
  /** How far the bytes can go at once without running into an image. */
  readonly plainEnd: (bytes: Buffer, start: number, end: number) => number
  /** Whether the next byte is the printer's alone. */
  readonly isInImage: () => boolean
  readonly advance: (ms: number) => void
  /** Says that the till's silence so far was the printer's doing. */
  readonly excuseSilence: () => void
}

/** Counted from power-on. */
export interface Faults {
  /** Bytes that a stalled printer had no room for. */
  unprinted: number
  uartResets: number
  exceptions: number
}

/** Who the host's bytes are for. */
export enum Route {
  Display,
  Both,
  Printer,
}

export interface Unit {
  readonly decoder: Decoder
  readonly table: Table
  /** The side that commands act on. */
  screen: Screen
  profile: Profile
  route: Route
  /** The one command that is heeded while only the printer is selected. It ends in one byte of a range. */
  selectCommand: Command | undefined
  /** How many of its bytes have just gone by. */
  selectMatched: number
  images: ImageCounter | undefined
  /** The printer has stalled, and the host is no longer held for it. */
  dropsPrinterData: boolean
  /** Runs before the next byte from the host is taken, and is shown it. */
  onNextByte: ((unit: Unit, byte: number) => void) | undefined
  /** Runs the display by itself until that byte. It is given the time that has passed, and says if work is left. */
  player: ((ms: number) => boolean) | undefined

  /** Goes up whenever a picture may have changed. */
  revision: number
  /** What each side shows, unless one of the next two is set. */
  readonly pictures: Picture[]
  menu: Picture | undefined
  alert: Picture | undefined
  readonly toPrinter: Queue
  readonly toHost: Queue
  /** Replaced by a new object when it changes. */
  line: LineSettings
  /** The ready line is to be dropped, however empty the buffers are. */
  busy: boolean
  /** What must survive a power cycle, laid out as in `settings.ts`. */
  readonly settings: Buffer
  /** Goes up whenever the host stores a setting, even the value that it had. */
  settingsRevision: number

  /** The customer's side, then any operator's. */
  readonly screens: Screen[]
  /** The operator's side repeats the customer's until the host addresses one of them. */
  mirrored: boolean
  timeOfDayMs: number
  /** The two bytes that begin an Aedex frame, or end a PD-2200's pass-through. */
  leadIn: Buffer
  macro: Buffer | undefined
  /** Takes the decoder's steps until `auto` has decided. It keeps the table incomplete, so no other unit asks for it. */
  chooseProfile: ((bytes: Buffer, start: number, end: number) => number) | undefined
  readonly faults: Faults
  readonly options: UnitOptions
  readonly findProfile: (id: string) => Profile | undefined
}
