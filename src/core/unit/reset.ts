// From the mildest to the most thorough: a reset, an initialisation, a change of profile.
import type { Buffer } from "../bytes/buffer"
import { deleteAllGlyphs, resetFont } from "../charset/font"
import { clearTable, indexSomeRows } from "../decode/table"
import { resetScreen } from "../screen/screen"
import { CUSTOMER_SIDE } from "../screen/sides"
import { INSTALLED_CODE_PAGE, useInstalledCharacterSet } from "../settings/installed"
import type { Profile } from "./profile"
import type { Unit } from "./unit"

/** Keeps the glyphs, the macro and the time of day. */
export function reset(unit: Unit): void {
  const { profile, screens, pictures } = unit
  const customerScreen = screens[CUSTOMER_SIDE]
  for (let side = screens.length - 1; side >= 0; side -= 1) {
    const screen = screens[side]
    resetScreen(screen)
    screen.scrollMode = profile.scrollMode
    screen.cursorVisible = profile.cursorVisible
    pictures[side] = customerScreen
  }
  unit.screen = customerScreen
  unit.mirrored = true
  unit.revision += 1
  unit.busy = false
  unit.player = undefined
  unit.onNextByte = undefined
  resetFont(customerScreen.font)
  if (profile.afterReset) profile.afterReset(unit)
  if (unit.settings[INSTALLED_CODE_PAGE]) useInstalledCharacterSet(unit)
}

export function initialize(unit: Unit): void {
  deleteAllGlyphs(unit.screen.font)
  unit.macro = undefined
  unit.timeOfDayMs = 0
  reset(unit)
}

export function switchProfile(unit: Unit, id: string): void {
  // Some tills name their command set before every message, and building a table is slow.
  if (id !== unit.profile.id) {
    unit.profile = unit.findProfile(id) as Profile
    clearTable(unit)
  }
  if (unit.leadIn !== unit.profile.leadIn) setAttentionCode(unit, unit.profile.leadIn)
  initialize(unit)
}

/** For a lead-in that the profile's rows begin with. */
export function setAttentionCode(unit: Unit, code: Buffer): void {
  unit.leadIn = code
  clearTable(unit)
}

export function buildSomeOfTable(unit: Unit): void {
  const { table } = unit
  if (table.commands.length === 0) table.commands = unit.profile.commands(unit)
  else indexSomeRows(table)
}
