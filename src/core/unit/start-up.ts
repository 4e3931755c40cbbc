import type { Buffer } from "../bytes/buffer"
import { createQueue } from "../bytes/queue"
import { createFont } from "../charset/font"
import { abandonCommand, createDecoder } from "../decode/decoder"
import { clearTable, createTable } from "../decode/table"
import { withUtf8 } from "../decode/utf8/reader"
import { showNotice } from "../effects/notice"
import { createImageCounter } from "../printer/receipt-images"
import { autoFamily } from "../products/auto"
import { allFamilies } from "../products/catalogue"
import { createScreen } from "../screen/screen"
import { INSTALLED_LINE, INSTALLED_PROFILE, installedGreeting } from "../settings/installed"
import { openSettings, settingsFault, storedProfile, TILL_LINE, TILL_PROFILE, useStoredLine } from "../settings/record"
import { type FindProfile, familyOf, profileFinder } from "./family"
import type { Profile } from "./profile"
import { buildSomeOfTable, initialize } from "./reset"
import { Route, type Unit, type UnitOptions } from "./unit"

export const PRINTER_QUEUE_SIZE = 4096
const REPLY_QUEUE_SIZE = 256

/** With every profile, as on the desktop. `stored` is an earlier unit's `settings`. */
export function powerOn(options: UnitOptions, stored?: Buffer): Unit {
  const unit = powerOnWith(findAnyProfile(options), options, stored)
  if (options.wholeImages) unit.images = createImageCounter(unit)
  return unit
}

export function findAnyProfile(options: UnitOptions): FindProfile {
  return profileFinder([...allFamilies(), autoFamily()], options.utf8 ? withUtf8 : undefined)
}

export function powerOnWith(findProfile: FindProfile, options: UnitOptions, stored?: Buffer): Unit {
  const settings = openSettings(stored)
  const profile = chooseProfile(findProfile, options.profile, settings)
  const font = createFont()
  const screen = createScreen(font)
  // The board searches a record's fields in order, so those of the byte path come first.
  const unit: Unit = {
    decoder: createDecoder(),
    table: createTable(),
    screen,
    profile,
    route: Route.Display,
    onNextByte: undefined,
    revision: 0,
    toPrinter: createQueue(PRINTER_QUEUE_SIZE),
    toHost: createQueue(REPLY_QUEUE_SIZE),
    selectCommand: undefined,
    selectMatched: 0,
    images: undefined,
    dropsPrinterData: false,
    player: undefined,
    pictures: [],
    menu: undefined,
    alert: undefined,
    line: options.line ?? profile.factoryLine,
    busy: false,
    settings,
    settingsRevision: 0,
    screens: options.doubleSided ? [screen, createScreen(font)] : [screen],
    mirrored: true,
    timeOfDayMs: 0,
    leadIn: profile.leadIn,
    macro: undefined,
    chooseProfile: undefined,
    faults: { unprinted: 0, uartResets: 0, exceptions: 0 },
    options,
    findProfile,
  }
  startUp(unit)
  return unit
}

/** Begins again from the settings as they now are. What is queued for the printer and the till still goes out. */
export function restart(unit: Unit): void {
  const profile = chooseProfile(unit.findProfile, unit.options.profile, unit.settings)
  unit.profile = profile
  unit.line = unit.options.line ?? profile.factoryLine
  unit.leadIn = profile.leadIn
  unit.route = Route.Display
  unit.selectMatched = 0
  unit.chooseProfile = undefined
  abandonCommand(unit.decoder)
  clearTable(unit)
  startUp(unit)
}

function startUp(unit: Unit): void {
  const { profile } = unit
  useStoredLine(unit, INSTALLED_LINE)
  if (profile.keepsSettings) useStoredLine(unit, TILL_LINE)
  initialize(unit)
  while (!unit.table.complete) buildSomeOfTable(unit)
  greet(unit)
}

export function greet(unit: Unit): void {
  const { settings, options, profile } = unit
  const fault = settingsFault(settings)
  const greeting = installedGreeting(settings) ?? options.greeting
  if (fault) showNotice(unit, [fault, "Using the defaults"], 0)
  else if (greeting?.length) showNotice(unit, greeting, profile.greetingMs)
}

/** The installer's profile comes before the configured one, and a till's command set counts only on its own product. */
function chooseProfile(findProfile: FindProfile, configuredId: string, settings: Buffer): Profile {
  const installedId = storedProfile(settings, INSTALLED_PROFILE)
  const id = findProfile(installedId) ? installedId : configuredId
  const storedId = storedProfile(settings, TILL_PROFILE)
  const profile = (familyOf(storedId) === familyOf(id) && findProfile(storedId)) || findProfile(id)
  if (!profile) throw new RangeError(`there is no profile "${id}"`)
  return profile
}
