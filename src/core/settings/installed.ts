// Changes to the installer's section. Each clears the till's own setting, so that the later of the two counts.
import type { Buffer } from "../bytes/buffer"
import { codePages } from "../charset/pages"
import {
  AUTOMATIC_BAUD,
  CHARACTER_SET,
  INSTALLED_CODE_PAGE,
  INSTALLED_LINE,
  INSTALLED_PROFILE,
  LINE_SIZE,
  MEMORY_SWITCHES,
  NATIONAL_SET,
  PROFILE_SIZE,
  readInstalledCharacterSet,
  TILL_LINE,
  TILL_PROFILE,
} from "./layout"
import type { LineSettings } from "./line-settings"
import { applySettings, editSettings, type Settings, type Storing, writeLine, writeText } from "./record"

/** It counts from the next power-on. */
export function installProfile(settings: Settings, id: string): void {
  forgetProfiles(settings.record)
  writeText(editSettings(settings), INSTALLED_PROFILE, PROFILE_SIZE, id, id.length)
}

/** An automatic line is kept for as long as it fits the till. An image without automatic baud takes it as fixed. */
export function installLine(unit: Storing, line: LineSettings, isAutomatic?: boolean): void {
  const record = editSettings(unit.settings)
  record.fillAt(TILL_LINE, LINE_SIZE, 0)
  record.setAt(AUTOMATIC_BAUD, "u8", isAutomatic ? 1 : 0)
  writeLine(record, INSTALLED_LINE, line)
  applySettings(unit, line)
}

export function installCharacterSet(unit: Storing, codePage: string, nationalSet: number): void {
  const record = editSettings(unit.settings)
  record.setAt(CHARACTER_SET, "u8", 0)
  record.setAt(MEMORY_SWITCHES, "u16", 0)
  record.setAt(NATIONAL_SET, "u8", nationalSet)
  record.setAt(INSTALLED_CODE_PAGE, "u8", codePages().indexOf(codePage) + 1)
  applySettings(unit)
  readInstalledCharacterSet(record, unit.screen.font)
}

export function forgetProfiles(record: Buffer): void {
  record.fillAt(INSTALLED_PROFILE, PROFILE_SIZE, 0)
  record.fillAt(TILL_PROFILE, PROFILE_SIZE, 0)
}
