// All that survives a power cycle, as one record. A field that is zero has not been set, and neither has one
// with a value that this polekit does not know.
//
// The installer's section (`installed.ts`) stands in for devs.json on every product. The till's section, here, is what
// the original units keep in EEPROM, and counts only on a product that could have stored it.

import { Buffer } from "../bytes/buffer"
import { CELL_COUNT, QUESTION_MARK, ROWS, SPACE } from "../charset/cells"
import { GLYPH_ATTRIBUTES, GLYPH_COUNT, GLYPHS_SIZE } from "../charset/glyphs"
import { nextControl } from "../charset/text-run"
import type { Unit } from "../unit/unit"
import { baudRates } from "./baud-rates"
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

/** A record that is damaged or newer gives the defaults, under a version that keeps them from being saved over it. */
export function openSettings(stored: Buffer | undefined): Buffer {
  const settings = Buffer.alloc(SETTINGS_SIZE)
  const version = stored ? stored[VERSION] : SETTINGS_VERSION
  if (!stored || version > SETTINGS_VERSION) settings.setAt(VERSION, "u8", version)
  else if (version === SETTINGS_VERSION && stored.length === SETTINGS_SIZE) {
    settings.blitAt(0, stored, 0, SETTINGS_SIZE)
    mendRecord(settings)
  }
  return settings
}

/** For a record from outside: mends the fields that commands trust. A checksum says nothing of their sense. */
export function mendRecord(settings: Buffer): void {
  if (settings[CHARACTER_SET] >> 4 !== CHARACTER_SET_DIGIT) settings.setAt(CHARACTER_SET, "u8", 0)
  let glyphCount = 0
  for (let code = SPACE; code <= 0xff; code++) if (settings[GLYPHS + GLYPH_ATTRIBUTES + code]) glyphCount++
  settings.setAt(GLYPHS + GLYPH_COUNT, "u8", glyphCount)
}

/** Why the stored settings are not in use, as it is shown on the glass. */
export function settingsFault(settings: Buffer): string | undefined {
  if (settings[VERSION] === SETTINGS_VERSION) return undefined
  return settings[VERSION] === DAMAGED ? "Settings damaged" : "Settings too new"
}

/** The record, for a caller that is about to change it. */
export function editSettings(unit: Unit): Buffer {
  unit.settingsRevision++
  return unit.settings
}

/** Erases from the start of a section to the end. It is also the request to replace damaged or newer settings. */
export function eraseSettings(unit: Unit, from: number = TILL_SECTION): void {
  const settings = editSettings(unit)
  settings.fillAt(from, SETTINGS_SIZE - from, 0)
  settings.setAt(VERSION, "u8", SETTINGS_VERSION)
}

export function storeBaud(unit: Unit, baud: number): void {
  editSettings(unit).setAt(TILL_LINE + BAUD_IN_LINE, "u16", baud / 100)
  useStoredLine(unit, TILL_LINE)
}

/** In the order 8N1, 7N1, 8E1, 7E1, 8O1, 7O1, from 1. */
export function storeFormat(unit: Unit, format: number): void {
  editSettings(unit).setAt(TILL_LINE, "u8", format)
  useStoredLine(unit, TILL_LINE)
}

export function storeLine(unit: Unit, field: number, line: LineSettings): void {
  const settings = editSettings(unit)
  settings.setAt(field, "u8", FORMATS.indexOf(line.format) + 1)
  settings.setAt(field + BAUD_IN_LINE, "u16", line.baud / 100)
}

export function useStoredLine(unit: Unit, field: number): void {
  const { settings, line } = unit
  const storedBaud = 100 * settings.getAt(field + BAUD_IN_LINE, "u16")
  const baud = baudRates().indexOf(storedBaud) < 0 ? line.baud : storedBaud
  const format = FORMATS[settings[field] - 1] ?? line.format
  if (baud !== line.baud || format !== line.format) unit.line = { baud, format }
}

export function storeProfile(unit: Unit, id: string, field: number = TILL_PROFILE): void {
  const settings = editSettings(unit)
  settings.fillAt(field, PROFILE_SIZE, 0)
  settings.setAt(field, "u8", id.length)
  settings.blitAt(field + 1, id, 0, id.length)
}

/** Empty if none is stored. */
export function storedProfile(settings: Buffer, field: number): string {
  let id = ""
  for (let index = 1; index <= settings[field]; index++) id += String.fromCharCode(settings[field + index])
  return id
}

/** A cell of a greeting or a layer. The runtime halts if it is asked for a string of a surrogate or a non-character. */
export function storedCharacter(settings: Buffer, at: number): number {
  const value = settings.getAt(at, "u16")
  return (value & 0xf800) === 0xd800 || value >= 0xfffe ? QUESTION_MARK : value
}

export function storeMessage(unit: Unit, row: number, text: Buffer, length: number): void {
  const settings = editSettings(unit)
  const at = MESSAGES + row * MESSAGE_SIZE
  settings.fillAt(at, MESSAGE_SIZE, 0)
  settings.setAt(at, "u8", length)
  settings.blitAt(at + 1, text, 0, length)
}

/** It ends at any control byte, which no command stores and no cell can show. */
export function storedMessage(settings: Buffer, row: number): Buffer {
  const at = MESSAGES + row * MESSAGE_SIZE
  return settings.slice(at + 1, nextControl(settings, at + 1, at + 1 + settings[at]))
}

export function storeGlyphs(unit: Unit): void {
  editSettings(unit).blitAt(GLYPHS, unit.screen.font.glyphs, 0, GLYPHS_SIZE)
}

export function useStoredGlyphs(unit: Unit): void {
  const { font } = unit.screen
  font.glyphs.blitAt(0, unit.settings, GLYPHS, GLYPHS_SIZE)
  font.glyphsSelected = true
}
