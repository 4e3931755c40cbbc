// All that survives a power cycle, as one record. A field that is zero has not been set, and neither has one
// with a value that this polekit does not know.
//
// The installer's section (`installed.ts`) stands in for devs.json on every product. The till's section, here, is what
// the original units keep in EEPROM, and counts only on a product that could have stored it.
import { Buffer } from "../bytes/buffer"
import { QUESTION_MARK, SPACE } from "../charset/ascii"
import { CELL_COUNT, ROWS } from "../charset/cells"
import { GLYPH_ATTRIBUTES, GLYPH_COUNT, GLYPHS_SIZE } from "../charset/glyphs"
import { nextControl } from "../charset/text-run"
import type { Screen } from "../screen/screen"
import type { FrameFormat, LineSettings } from "./line-settings"

/** Moving a field needs a new version, and a migration from each older one. */
export const SETTINGS_VERSION = 1
/** In place of a version. */
export const DAMAGED = 0

export const MESSAGE_LIMIT = 200
export const LAYER_COUNT = 5

/** A line field is the place in `FORMATS` from 1, a byte of the installer's, and hundreds of baud as a u16. */
export const LINE_SIZE = 4
const BAUD_IN_LINE = 2
/** A profile field is a length, then ASCII. */
export const PROFILE_SIZE = 27

export const VERSION = 0
export const INSTALLER_SECTION = 4
const TILL_SECTION = 160
export const TILL_LINE = TILL_SECTION
/** The argument of `STX 05 S`. */
export const CHARACTER_SET = TILL_LINE + LINE_SIZE
/** The upper half of each of its values. */
const CHARACTER_SET_DIGIT = 3
export const TILL_PROFILE = CHARACTER_SET + 1
/** For each row, a length and then the host's bytes. */
const MESSAGES = TILL_PROFILE + PROFILE_SIZE
const MESSAGE_SIZE = 1 + MESSAGE_LIMIT
/** Screens saved for the DSP-800's demo, a u16 a cell. */
export const LAYERS = MESSAGES + ROWS * MESSAGE_SIZE
export const LAYER_SIZE = 2 * CELL_COUNT
/** Laid out as in `glyphs.ts`. */
const GLYPHS = LAYERS + LAYER_COUNT * LAYER_SIZE
/** The DM-D110's, each as its difference from the factory's bits. */
export const MEMORY_SWITCHES = GLYPHS + GLYPHS_SIZE
export const MEMORY_SWITCH_COUNT = 6
/** A whole number of the parts that it is saved in. What the fields leave of either section is spare. */
export const SETTINGS_SIZE = 2400

export const FORMATS: FrameFormat[] = ["8N1", "7N1", "8E1", "7E1", "8O1", "7O1"]

/** Both of the UART's crystals divide exactly to each of these. */
export function baudRates(): number[] {
  return [300, 600, 1200, 2400, 4800, 9600, 14400, 19200, 38400, 57600, 115200]
}

export interface Settings {
  /** The line in force. Replaced by a new object when it changes. */
  line: LineSettings
  /** What must survive a power cycle. */
  readonly record: Buffer
  /** Goes up whenever the host stores a setting, even the value that it had. */
  revision: number
  /** devs.json's baud rate is `auto`. */
  readonly autoBaud: boolean | undefined
}

/** The part of a unit that stores things, its font among them. */
export interface Storing {
  readonly settings: Settings
  readonly screen: Screen
}

/** A record that is damaged or newer gives the defaults, under a version that keeps them from being saved over it. */
export function openSettings(stored: Buffer | undefined): Buffer {
  const record = Buffer.alloc(SETTINGS_SIZE)
  const version = stored ? stored[VERSION] : SETTINGS_VERSION
  if (!stored || version > SETTINGS_VERSION) record.setAt(VERSION, "u8", version)
  else if (version === SETTINGS_VERSION && stored.length === SETTINGS_SIZE) {
    record.blitAt(0, stored, 0, SETTINGS_SIZE)
    mendRecord(record)
  }
  return record
}

/** For a record from outside: mends the fields that commands trust. A checksum says nothing of their sense. */
export function mendRecord(record: Buffer): void {
  if (record[CHARACTER_SET] >> 4 !== CHARACTER_SET_DIGIT) record.setAt(CHARACTER_SET, "u8", 0)
  let glyphCount = 0
  for (let code = SPACE; code <= 0xff; code++) if (record[GLYPHS + GLYPH_ATTRIBUTES + code]) glyphCount++
  record.setAt(GLYPHS + GLYPH_COUNT, "u8", glyphCount)
}

/** Why the stored settings are not in use, as it is shown on the glass. */
export function settingsFault(record: Buffer): string | undefined {
  if (record[VERSION] === SETTINGS_VERSION) return undefined
  return record[VERSION] === DAMAGED ? "Settings damaged" : "Settings too new"
}

/** The record, for a caller that is about to change it. */
export function editSettings(settings: Settings): Buffer {
  settings.revision++
  return settings.record
}

/** Erases from the start of a section to the end. It is also the request to replace damaged or newer settings. */
export function eraseSettings(settings: Settings, from: number = TILL_SECTION): void {
  const record = editSettings(settings)
  record.fillAt(from, SETTINGS_SIZE - from, 0)
  record.setAt(VERSION, "u8", SETTINGS_VERSION)
}

export function storeBaud(settings: Settings, baud: number): void {
  editSettings(settings).setAt(TILL_LINE + BAUD_IN_LINE, "u16", baud / 100)
  useStoredLine(settings, TILL_LINE)
}

/** In the order 8N1, 7N1, 8E1, 7E1, 8O1, 7O1, from 1. */
export function storeFormat(settings: Settings, format: number): void {
  editSettings(settings).setAt(TILL_LINE, "u8", format)
  useStoredLine(settings, TILL_LINE)
}

export function storeLine(settings: Settings, field: number, line: LineSettings): void {
  const record = editSettings(settings)
  record.setAt(field, "u8", FORMATS.indexOf(line.format) + 1)
  record.setAt(field + BAUD_IN_LINE, "u16", line.baud / 100)
}

export function useStoredLine(settings: Settings, field: number): void {
  const { record, line } = settings
  const storedBaud = 100 * record.getAt(field + BAUD_IN_LINE, "u16")
  const baud = baudRates().indexOf(storedBaud) < 0 ? line.baud : storedBaud
  const format = FORMATS[record[field] - 1] ?? line.format
  if (baud !== line.baud || format !== line.format) settings.line = { baud, format }
}

/** A length and then the text, padded with zeros. */
function storeText(settings: Settings, field: number, size: number, text: Buffer | string, length: number): void {
  const record = editSettings(settings)
  record.fillAt(field, size, 0)
  record.setAt(field, "u8", length)
  record.blitAt(field + 1, text, 0, length)
}

export function storeProfile(settings: Settings, id: string, field: number = TILL_PROFILE): void {
  storeText(settings, field, PROFILE_SIZE, id, id.length)
}

/** Empty if none is stored. */
export function storedProfile(record: Buffer, field: number): string {
  let id = ""
  for (let index = 1; index <= record[field]; index++) id += String.fromCharCode(record[field + index])
  return id
}

/** A cell of a greeting or a layer. The runtime halts if it is asked for a string of a surrogate or a non-character. */
export function storedCharacter(record: Buffer, at: number): number {
  const value = record.getAt(at, "u16")
  return (value & 0xf800) === 0xd800 || value >= 0xfffe ? QUESTION_MARK : value
}

export function storeMessage(settings: Settings, row: number, text: Buffer, length: number): void {
  storeText(settings, MESSAGES + row * MESSAGE_SIZE, MESSAGE_SIZE, text, length)
}

/** It ends at any control byte, which no command stores and no cell can show. */
export function storedMessage(record: Buffer, row: number): Buffer {
  const at = MESSAGES + row * MESSAGE_SIZE
  return record.slice(at + 1, nextControl(record, at + 1, at + 1 + record[at]))
}

export function storeGlyphs(unit: Storing): void {
  editSettings(unit.settings).blitAt(GLYPHS, unit.screen.font.glyphs, 0, GLYPHS_SIZE)
}

export function useStoredGlyphs(unit: Storing): void {
  const { font } = unit.screen
  font.glyphs.blitAt(0, unit.settings.record, GLYPHS, GLYPHS_SIZE)
  font.glyphsSelected = true
}
