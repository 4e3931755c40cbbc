// Between a settings file and the record. The core's own functions do the layout, on a unit that exists only for that.
import { isDeepStrictEqual } from "node:util"
import { UserError } from "../../common/user-error"
import { DEFAULT_PROFILE } from "../../display/profile-catalogue"
import { Buffer } from "../../src/core/bytes/buffer"
import { CELL_COUNT, COLUMNS, ROWS } from "../../src/core/charset/cells"
import { deleteAllGlyphs, resetFont } from "../../src/core/charset/font"
import { codePages } from "../../src/core/charset/pages"
import { useStoredCharacterSet } from "../../src/core/dialects/partner-system"
import { powerOn } from "../../src/core/power-on"
import { AUTO } from "../../src/core/products/auto"
import {
  AUTOMATIC_BAUD,
  INSTALLED_CODE_PAGE,
  INSTALLED_LINE,
  INSTALLED_PROFILE,
  installAutomaticBaud,
  installCharacterSet,
  installedGreeting,
  installGreeting,
  installLine,
  installProfile,
  NATIONAL_SET,
  useInstalledCharacterSet,
} from "../../src/core/settings/installed"
import type { LineSettings } from "../../src/core/settings/line-settings"
import {
  CHARACTER_SET,
  LAYER_COUNT,
  LAYER_SIZE,
  LAYERS,
  MEMORY_SWITCH_COUNT,
  MEMORY_SWITCHES,
  SETTINGS_SIZE,
  type Storing,
  storedMessage,
  storedProfile,
  storeGlyphs,
  storeLine,
  storeMessage,
  storeProfile,
  TILL_LINE,
  TILL_PROFILE,
  useStoredGlyphs,
  useStoredLine,
} from "../../src/core/settings/record"
import type { Status } from "./client"
import { FILE_VERSION, NATIONAL_SETS, PAGE_NAMES, PARTNER_SETS, type SettingsFile, settingsFile } from "./fields"
import { defineDrawnGlyphs, drawGlyphs } from "./glyph-art"
import { type MessageFont, messageCodes, readMessage } from "./messages"

const FIRST_PARTNER_SET = 0x30
/** It is stored as zeros. */
const NO_LINE = { baud: 0, format: undefined } as unknown as LineSettings

const times = <Item>(count: number, make: (index: number) => Item): Item[] =>
  Array.from({ length: count }, (_, index) => make(index))
const cellAt = (layer: number, cell: number): number => LAYERS + layer * LAYER_SIZE + 2 * cell

function scratchUnit(record?: Uint8Array): Storing {
  const unit = powerOn({ profile: DEFAULT_PROFILE })
  if (record) unit.settings.record.blitAt(0, Buffer.from(record), 0, SETTINGS_SIZE)
  return unit
}

function messageFont(unit: Storing, { utf8 }: Status): MessageFont {
  resetFont(unit.screen.font)
  useStoredCharacterSet(unit)
  if (unit.settings.record[INSTALLED_CODE_PAGE]) useInstalledCharacterSet(unit)
  return utf8 ? undefined : unit.screen.font
}

function lineIn(unit: Storing, field: number): Partial<LineSettings> {
  unit.settings.line = NO_LINE
  useStoredLine(unit.settings, field)
  return { baud: unit.settings.line.baud || undefined, format: unit.settings.line.format }
}

function layerIn(settings: Buffer, layer: number): string[] | null {
  const cells = times(CELL_COUNT, cell => settings.getAt(cellAt(layer, cell), "u16"))
  if (!cells.some(Boolean)) return null
  const text = String.fromCharCode(...cells)
  return times(ROWS, row => text.slice(row * COLUMNS, (row + 1) * COLUMNS))
}

/** Leaves out what is undefined, and any object that has nothing else. */
function pruned(value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value
  const entries = Object.entries(value).map(([key, item]) => [key, pruned(item)])
  const kept = entries.filter(([, item]) => item !== undefined)
  return kept.length > 0 ? Object.fromEntries(kept) : undefined
}

function describe(unit: Storing, status: Status): unknown {
  const settings = unit.settings.record
  const unlessEmpty = <Item>(items: Item[]): Item[] | undefined => (items.some(Boolean) ? items : undefined)
  const line = lineIn(unit, INSTALLED_LINE)
  const codePage = PAGE_NAMES[settings[INSTALLED_CODE_PAGE] - 1]
  const font = messageFont(unit, status)
  useStoredGlyphs(unit)
  return pruned({
    version: FILE_VERSION,
    profile: storedProfile(settings, INSTALLED_PROFILE) || undefined,
    line: settings[AUTOMATIC_BAUD] ? { baud: AUTO, format: line.format, foundBaud: line.baud } : line,
    codePage,
    nationalSet: codePage && NATIONAL_SETS[settings[NATIONAL_SET]],
    greeting: installedGreeting(settings)?.map(text => text.replace(/ +$/, "")),
    messages: unlessEmpty(times(ROWS, row => readMessage(Array.from(storedMessage(settings, row)), font))),
    glyphs: drawGlyphs(unit.screen.font.glyphs),
    till: {
      profile: storedProfile(settings, TILL_PROFILE) || undefined,
      ...lineIn(unit, TILL_LINE),
      characterSet: PARTNER_SETS[settings[CHARACTER_SET] - FIRST_PARTNER_SET],
      layers: unlessEmpty(times(LAYER_COUNT, layer => layerIn(settings, layer))),
      memorySwitches: unlessEmpty(times(MEMORY_SWITCH_COUNT, which => settings[MEMORY_SWITCHES + which])),
    },
  })
}

/** A deleted glyph leaves its dots behind, which mean nothing. */
function withoutGlyphs(record: Uint8Array): Uint8Array {
  const unit = scratchUnit(record)
  deleteAllGlyphs(unit.screen.font)
  storeGlyphs(unit)
  return new Uint8Array(unit.settings.record)
}

/** A later polekit may use the record's spare bytes, so a record is refused unless the file gives all of it back. */
export function fileOf(record: Uint8Array, status: Status): SettingsFile {
  const { data: file } = settingsFile.safeParse(describe(scratchUnit(record), status))
  if (file && isDeepStrictEqual(withoutGlyphs(recordOf(file, status)), withoutGlyphs(record))) return file
  throw new UserError("The unit holds settings that this polekit does not know. Update polekit.")
}

function installFromFile(unit: Storing, file: SettingsFile, status: Status): void {
  const { baud, format = status.line.format, foundBaud = status.line.baud } = file.line ?? {}
  if (file.profile) installProfile(unit.settings, file.profile)
  // The unit takes a line without a format for one that was never installed.
  if (baud === AUTO) installAutomaticBaud(unit.settings, { baud: foundBaud, format })
  else if (baud ?? file.line?.format) installLine(unit.settings, { baud: baud ?? NO_LINE.baud, format })
  if (file.codePage ?? file.nationalSet) {
    const { codePage = PAGE_NAMES[0], nationalSet = NATIONAL_SETS[0] } = file
    installCharacterSet(unit, codePages()[PAGE_NAMES.indexOf(codePage)], NATIONAL_SETS.indexOf(nationalSet))
  }
  if (file.greeting) installGreeting(unit.settings, file.greeting)
}

function storeTillsSettings(unit: Storing, till: NonNullable<SettingsFile["till"]>): void {
  const settings = unit.settings.record
  const { profile = "", baud = NO_LINE.baud, format = NO_LINE.format, layers = [], memorySwitches = [] } = till
  storeProfile(unit.settings, profile)
  storeLine(unit.settings, TILL_LINE, { baud, format })
  if (till.characterSet)
    settings.setAt(CHARACTER_SET, "u8", FIRST_PARTNER_SET + PARTNER_SETS.indexOf(till.characterSet))
  layers.forEach((lines, layer) => {
    const text = lines?.map(line => line.padEnd(COLUMNS)).join("") ?? ""
    for (let cell = 0; cell < text.length; cell++) settings.setAt(cellAt(layer, cell), "u16", text.charCodeAt(cell))
  })
  settings.blitAt(MEMORY_SWITCHES, Buffer.from(memorySwitches), 0, memorySwitches.length)
}

export function recordOf(file: SettingsFile, status: Status): Uint8Array {
  const unit = scratchUnit()
  installFromFile(unit, file, status)
  storeTillsSettings(unit, file.till ?? {})
  defineDrawnGlyphs(unit.screen.font.glyphs, file.glyphs ?? {})
  storeGlyphs(unit)
  const font = messageFont(unit, status)
  file.messages?.forEach((message, row) => {
    const codes = messageCodes(message, row, font)
    storeMessage(unit.settings, row, Buffer.from(codes), codes.length)
  })
  return new Uint8Array(unit.settings.record)
}
