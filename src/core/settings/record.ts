// A running unit's settings: the record that survives a power cycle, the changes to it, and what they put in force.
import { Buffer } from "../bytes/buffer"
import { SPACE } from "../charset/ascii"
import { GLYPH_ATTRIBUTES, GLYPH_COUNT, GLYPHS_SIZE } from "../charset/glyphs"
import { codePages } from "../charset/pages"
import type { Screen } from "../screen/screen"
import { type InForce, type SettingsTraits, type Sources, settingsInForce } from "./in-force"
import * as layout from "./layout"
import { FORMATS, storedLine } from "./layout"
import type { LineSettings } from "./line-settings"

/** The upper half of each value of `CHARACTER_SET`. */
const CHARACTER_SET_DIGIT = 3

export interface Settings extends Sources, Omit<InForce, "profile"> {
  /** Goes up whenever the host stores a setting, even the value that it had. */
  revision: number
  /** Set while `auto` plays bytes to a profile that it is not sure of. */
  isGuessed: boolean
}

/** The part of a unit that stores things, its font among them. */
export interface Storing {
  readonly settings: Settings
  readonly screen: Screen
  readonly profile: SettingsTraits
  readonly findProfile: (id: string) => SettingsTraits | undefined
}

/** Follows every change of a source. */
export function applySettings({ settings, findProfile, profile }: Storing, line?: LineSettings): void {
  const inForce = settingsInForce(settings, findProfile, profile, line ?? settings.line)
  settings.line = inForce.line
  settings.findsBaud = inForce.findsBaud
  settings.codePage = inForce.codePage
  settings.nationalSet = inForce.nationalSet
}

/** A record that is damaged or newer gives the defaults, under a version that keeps them from being saved over it. */
export function openSettings(stored: Buffer | undefined): Buffer {
  const record = Buffer.alloc(layout.SETTINGS_SIZE)
  const version = stored ? stored[layout.VERSION] : layout.SETTINGS_VERSION
  if (!stored || version > layout.SETTINGS_VERSION) record.setAt(layout.VERSION, "u8", version)
  else if (version === layout.SETTINGS_VERSION && stored.length === layout.SETTINGS_SIZE) {
    record.blitAt(0, stored, 0, layout.SETTINGS_SIZE)
    mendRecord(record)
  }
  return record
}

/** For a record from outside: mends the fields that commands trust. A checksum says nothing of their sense. */
export function mendRecord(record: Buffer): void {
  if (record[layout.CHARACTER_SET] >> 4 !== CHARACTER_SET_DIGIT) record.setAt(layout.CHARACTER_SET, "u8", 0)
  let glyphCount = 0
  for (let code = SPACE; code <= 0xff; code++) if (record[layout.GLYPHS + GLYPH_ATTRIBUTES + code]) glyphCount++
  record.setAt(layout.GLYPHS + GLYPH_COUNT, "u8", glyphCount)
}

/** Why the stored settings are not in use, as the unit shows it. */
export function settingsFault(record: Buffer): string | undefined {
  if (record[layout.VERSION] === layout.SETTINGS_VERSION) return undefined
  return record[layout.VERSION] === layout.DAMAGED ? "Settings damaged" : "Settings too new"
}

/** The record, for a caller that is about to change it. A guess gets one to throw away. */
export function editSettings(settings: Settings): Buffer {
  if (settings.isGuessed) return Buffer.alloc(layout.SETTINGS_SIZE)
  settings.revision++
  return settings.record
}

/** Erases from the start of a section to the end. It is also the request to replace damaged or newer settings. */
export function eraseSettings(unit: Storing, from: number): void {
  const record = editSettings(unit.settings)
  record.fillAt(from, layout.SETTINGS_SIZE - from, 0)
  record.setAt(layout.VERSION, "u8", layout.SETTINGS_VERSION)
  applySettings(unit)
}

/** The line in force stays the same object unless it differs, so that the UART is left alone. */
export function followLine(unit: Storing, wanted: LineSettings): void {
  const { line } = unit.settings
  if (wanted.baud !== line.baud || wanted.format !== line.format) applySettings(unit, wanted)
}

function followTillsLine(unit: Storing): void {
  const { line, record } = unit.settings
  followLine(unit, storedLine(record, layout.TILL_LINE, line))
}

export function storeBaud(unit: Storing, baud: number): void {
  editSettings(unit.settings).setAt(layout.TILL_LINE + layout.BAUD_IN_LINE, "u16", baud / 100)
  followTillsLine(unit)
}

/** By its place in `FORMATS`, from 1. */
export function storeFormat(unit: Storing, format: number): void {
  editSettings(unit.settings).setAt(layout.TILL_LINE, "u8", format)
  followTillsLine(unit)
}

export function writeLine(record: Buffer, field: number, { baud, format }: Partial<LineSettings>): void {
  if (format) record.setAt(field, "u8", FORMATS.indexOf(format) + 1)
  if (baud) record.setAt(field + layout.BAUD_IN_LINE, "u16", baud / 100)
}

export function writeText(record: Buffer, field: number, size: number, text: Buffer | string, length: number): void {
  record.fillAt(field, size, 0)
  record.setAt(field, "u8", length)
  record.blitAt(field + 1, text, 0, length)
}

export function storeProfile(settings: Settings, id: string): void {
  writeText(editSettings(settings), layout.TILL_PROFILE, layout.PROFILE_SIZE, id, id.length)
}

export function storeMessage(settings: Settings, row: number, text: Buffer, length: number): void {
  writeText(editSettings(settings), layout.MESSAGES + row * layout.MESSAGE_SIZE, layout.MESSAGE_SIZE, text, length)
}

export function storeGlyphs(unit: Storing): void {
  editSettings(unit.settings).blitAt(layout.GLYPHS, unit.screen.font.glyphs, 0, GLYPHS_SIZE)
}

export function useStoredGlyphs(unit: Storing): void {
  const { font } = unit.screen
  font.glyphs.blitAt(0, unit.settings.record, layout.GLYPHS, GLYPHS_SIZE)
  font.glyphsSelected = true
}

// Installing a setting clears the till's own, so that the later of the two counts.

/** It counts from the next power-on. */
export function installProfile(settings: Settings, id: string): void {
  forgetProfiles(settings.record)
  writeText(editSettings(settings), layout.INSTALLED_PROFILE, layout.PROFILE_SIZE, id, id.length)
}

/** An automatic line is kept for as long as it fits the till. An image without automatic baud takes it as fixed. */
export function installLine(unit: Storing, line: LineSettings, isAutomatic?: boolean): void {
  const record = editSettings(unit.settings)
  record.fillAt(layout.TILL_LINE, layout.LINE_SIZE, 0)
  record.setAt(layout.AUTOMATIC_BAUD, "u8", isAutomatic ? 1 : 0)
  writeLine(record, layout.INSTALLED_LINE, line)
  applySettings(unit, line)
}

export function installCharacterSet(unit: Storing, codePage: string, nationalSet: number): void {
  const record = editSettings(unit.settings)
  record.setAt(layout.CHARACTER_SET, "u8", 0)
  record.setAt(layout.MEMORY_SWITCHES, "u16", 0)
  record.setAt(layout.TILL_CODE_PAGE, "u8", 0)
  record.setAt(layout.NATIONAL_SET, "u8", nationalSet)
  record.setAt(layout.INSTALLED_CODE_PAGE, "u8", codePages().indexOf(codePage) + 1)
  applySettings(unit)
  const { font } = unit.screen
  font.codePage = codePage
  font.nationalSet = nationalSet
}

export function forgetProfiles(record: Buffer): void {
  record.fillAt(layout.INSTALLED_PROFILE, layout.PROFILE_SIZE, 0)
  record.fillAt(layout.TILL_PROFILE, layout.PROFILE_SIZE, 0)
}
