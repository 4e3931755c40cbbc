// The installer's section of the stored settings. It stands in for devs.json on every product, and no till's command
// changes it. Installing a setting clears the till's own, so that the later of the two counts.
import type { Buffer } from "../bytes/buffer"
import { COLUMNS, ROWS } from "../charset/cells"
import { YUGOSLAVIA } from "../charset/national-sets"
import { codePages } from "../charset/pages"
import type { LineSettings } from "./line-settings"
import {
  CHARACTER_SET,
  editSettings,
  INSTALLER_SECTION,
  LINE_SIZE,
  PROFILE_SIZE,
  type Settings,
  type Storing,
  storedCharacter,
  storeLine,
  storeProfile,
  TILL_LINE,
  TILL_PROFILE,
  useStoredLine,
} from "./record"

export const INSTALLED_LINE = INSTALLER_SECTION
/** Within the line field: 1 if the line is only where the search for the till's rate begins. */
export const AUTOMATIC_BAUD = INSTALLED_LINE + 1
/** The place in `codePages`, from 1. */
export const INSTALLED_CODE_PAGE = INSTALLED_LINE + LINE_SIZE
export const NATIONAL_SET = INSTALLED_CODE_PAGE + 1
export const INSTALLED_PROFILE = NATIONAL_SET + 1
/** A u16 a cell. */
const GREETING = INSTALLED_PROFILE + PROFILE_SIZE

/** It counts from the next power-on. */
export function installProfile(settings: Settings, id: string): void {
  storeProfile(settings, "")
  storeProfile(settings, id, INSTALLED_PROFILE)
}

/** It ends automatic baud. */
export function installLine(settings: Settings, line: LineSettings): void {
  settings.record.setAt(AUTOMATIC_BAUD, "u8", 0)
  settings.record.fillAt(TILL_LINE, LINE_SIZE, 0)
  storeLine(settings, INSTALLED_LINE, line)
  useStoredLine(settings, INSTALLED_LINE)
}

/** `line` is kept for as long as it fits the till. An image without automatic baud takes it as fixed. */
export function installAutomaticBaud(settings: Settings, line: LineSettings): void {
  installLine(settings, line)
  settings.record.setAt(AUTOMATIC_BAUD, "u8", 1)
}

/** What has been installed, or else what devs.json says. */
export function hasAutomaticBaud({ record, autoBaud }: Settings): boolean {
  return record[INSTALLED_LINE] ? record[AUTOMATIC_BAUD] === 1 : autoBaud === true
}

/** The code page and national set that every reset goes back to. */
export function installCharacterSet(unit: Storing, codePage: string, nationalSet: number): void {
  const record = editSettings(unit.settings)
  record.setAt(CHARACTER_SET, "u8", 0)
  record.setAt(INSTALLED_CODE_PAGE, "u8", codePages().indexOf(codePage) + 1)
  record.setAt(NATIONAL_SET, "u8", nationalSet)
  useInstalledCharacterSet(unit)
}

export function useInstalledCharacterSet(unit: Storing): void {
  const { record } = unit.settings
  // One that a till has stored is the later.
  if (record[CHARACTER_SET]) return
  const { font } = unit.screen
  font.codePage = codePages()[record[INSTALLED_CODE_PAGE] - 1] ?? font.codePage
  if (record[NATIONAL_SET] <= YUGOSLAVIA) font.nationalSet = record[NATIONAL_SET]
}

export function installGreeting(settings: Settings, lines: string[]): void {
  const record = editSettings(settings)
  for (let row = 0; row < ROWS; row++) {
    const line = lines[row] ?? ""
    for (let column = 0; column < COLUMNS; column++) {
      const character = column < line.length ? line[column] : " "
      record.setAt(GREETING + 2 * (row * COLUMNS + column), "u16", character.charCodeAt(0))
    }
  }
}

export function installedGreeting(record: Buffer): string[] | undefined {
  if (record.getAt(GREETING, "u16") === 0) return undefined
  let text = ""
  for (let cell = 0; cell < ROWS * COLUMNS; cell++) {
    text += String.fromCharCode(storedCharacter(record, GREETING + 2 * cell))
  }
  return [text.slice(0, COLUMNS), text.slice(COLUMNS)]
}

export function forgetProfiles(record: Buffer): void {
  record.fillAt(INSTALLED_PROFILE, PROFILE_SIZE, 0)
  record.fillAt(TILL_PROFILE, PROFILE_SIZE, 0)
}
