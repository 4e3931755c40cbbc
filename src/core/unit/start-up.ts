import type { Buffer } from "../bytes/buffer"
import { createQueue } from "../bytes/queue"
import { createFont } from "../charset/font"
import { abandonCommand, createDecoder } from "../decode/state"
import { createTable } from "../decode/table"
import { coverScreens, play, putLines, showNotice } from "../effects/notice"
import { Route } from "../printer/printer"
import { startAnimation } from "../screen/animation"
import { createScreen } from "../screen/screen"
import { showSides } from "../screen/sides"
import { INSTALLED_LINE, INSTALLED_PROFILE, installedGreeting } from "../settings/installed"
import { openSettings, settingsFault, storedProfile, TILL_LINE, TILL_PROFILE, useStoredLine } from "../settings/record"
import { type FindProfile, familyOf } from "./profile"
import { buildSomeOfTable, initialize, useProfile } from "./reset"
import type { Profile, Unit, UnitOptions } from "./unit"

export const PRINTER_QUEUE_SIZE = 4096
const REPLY_QUEUE_SIZE = 256
export const POWER_ON_SCREEN_MS = 1500

export function powerOnWith(findProfile: FindProfile, options: UnitOptions, stored?: Buffer): Unit {
  const record = openSettings(stored)
  const profile = chooseProfile(findProfile, options.profile, record)
  const font = createFont()
  const screen = createScreen(font)
  const screens = options.doubleSided ? [screen, createScreen(font)] : [screen]
  // The board searches a record's fields in order, so those of the byte path come first.
  const unit: Unit = {
    decoder: createDecoder(),
    table: createTable(),
    screen,
    profile,
    printer: {
      route: Route.Display,
      queue: createQueue(PRINTER_QUEUE_SIZE),
      images: undefined,
      dropsData: false,
      selectCommand: undefined,
      selectMatched: 0,
      traits: profile,
      unprinted: 0,
    },
    sides: { revision: 0, screens, pictures: [], menu: undefined, alert: undefined, mirrored: true, timeOfDayMs: 0 },
    toHost: createQueue(REPLY_QUEUE_SIZE),
    settings: { line: profile.factoryLine, record, revision: 0, autoBaud: options.autoBaud },
    busy: false,
    leadIn: profile.leadIn,
    macro: undefined,
    chooseProfile: undefined,
    faults: { uartResets: 0, exceptions: 0 },
    options,
    findProfile,
  }
  startUp(unit)
  return unit
}

/** Begins again from the settings as they now are. What is queued for the printer and the till still goes out. */
export function restart(unit: Unit): void {
  const profile = chooseProfile(unit.findProfile, unit.options.profile, unit.settings.record)
  useProfile(unit, profile)
  unit.leadIn = profile.leadIn
  unit.printer.route = Route.Display
  unit.printer.selectMatched = 0
  unit.chooseProfile = undefined
  abandonCommand(unit.decoder)
  startUp(unit)
}

function startUp(unit: Unit): void {
  const { profile, settings } = unit
  settings.line = unit.options.line ?? profile.factoryLine
  useStoredLine(settings, INSTALLED_LINE)
  if (profile.keepsSettings) useStoredLine(settings, TILL_LINE)
  initialize(unit)
  while (!unit.table.complete) buildSomeOfTable(unit)
  greet(unit)
}

export function greet(unit: Unit): void {
  const { options, profile } = unit
  const { record } = unit.settings
  const fault = settingsFault(record)
  const greeting = installedGreeting(record) ?? options.greeting
  if (fault) showNotice(unit, [fault, "Using the defaults"], 0)
  else if (greeting?.length) showNotice(unit, greeting, profile.greetingMs)
}

/** The installer's profile comes before the configured one, and a till's command set counts only on its own product. */
function chooseProfile(findProfile: FindProfile, configuredId: string, record: Buffer): Profile {
  const installedId = storedProfile(record, INSTALLED_PROFILE)
  const id = findProfile(installedId) ? installedId : configuredId
  const storedId = storedProfile(record, TILL_PROFILE)
  const profile = (familyOf(storedId) === familyOf(id) && findProfile(storedId)) || findProfile(id)
  if (!profile) throw new RangeError(`there is no profile "${id}"`)
  return profile
}

/** Names the profile and the line, and then shows what the unit was showing. It gives way to the host's first byte. */
export function showPowerOnScreen(unit: Unit, findsBaud?: boolean): void {
  const { player } = unit.decoder
  const { line } = unit.settings
  const covered = unit.sides.pictures[0]
  putLines(coverScreens(unit), [unit.profile.id, `${line.baud} baud ${line.format}${findsBaud ? " auto" : ""}`])
  const timer = startAnimation(POWER_ON_SCREEN_MS, 1, false, step => {
    if (step === 0) return
    showSides(unit.sides, covered)
    unit.decoder.player = player
  })
  play(unit, timer)
}
