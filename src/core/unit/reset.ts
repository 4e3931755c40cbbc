// From the mildest to the most thorough: a reset, an initialisation, a change of profile.
import { deleteAllGlyphs } from "../charset/font"
import { PC437 } from "../charset/pages"
import { abandonCommand, setAttentionCode } from "../decode/state"
import { clearTable, indexSomeRows } from "../decode/table"
import { selectDisplay } from "../printer/printer"
import { resetScreen } from "../screen/screen"
import { CUSTOMER_SIDE } from "../screen/sides"
import type { LineSettings } from "../settings/line-settings"
import { applySettings } from "../settings/record"
import type { Profile, Unit } from "./unit"

/** Keeps the glyphs, the macro and the time of day. */
export function reset(unit: Unit): void {
  const { profile, sides, decoder, settings } = unit
  const { screens, pictures } = sides
  const customerScreen = screens[CUSTOMER_SIDE]
  for (let side = 0, screen = customerScreen; screen; screen = screens[++side]) {
    resetScreen(screen)
    screen.scrollMode = profile.scrollMode
    screen.cursorVisible = profile.cursorVisible
    pictures[side] = customerScreen
  }
  unit.screen = customerScreen
  sides.mirrored = true
  sides.revision += 1
  unit.busy = false
  decoder.player = undefined
  decoder.onNextByte = undefined
  const { font } = customerScreen
  font.glyphsSelected = false
  font.utf8Page = undefined
  font.codePage = PC437
  const { afterReset } = profile
  if (afterReset) afterReset(unit)
  font.codePage = settings.codePage ?? font.codePage
  font.nationalSet = settings.nationalSet
}

/** Garbage may have set any mode, or selected the printer. The character set stays, since a till may have selected it only once. */
export function resetAfterGarbage(unit: Unit): void {
  const { font } = unit.screen
  const { codePage, nationalSet } = font
  abandonCommand(unit.decoder)
  selectDisplay(unit)
  reset(unit)
  font.codePage = codePage
  font.nationalSet = nationalSet
}

export function initialize(unit: Unit): void {
  deleteAllGlyphs(unit.screen.font)
  unit.macro = undefined
  unit.sides.timeOfDayMs = 0
  reset(unit)
}

/** Leaves the table to be built, and the unit to be initialised. */
export function useProfile(unit: Unit, profile: Profile, line?: LineSettings): void {
  const { printer } = unit
  unit.profile = profile
  printer.traits = profile
  printer.images = (unit.options.wholeImages ?? profile.countsImages) ? unit.imageCounter : undefined
  applySettings(unit, line)
  clearTable(unit)
}

/** The screen stays as it is, and whatever moves on it goes on. */
export function changeCommandSet(unit: Unit, id: string): void {
  // Some tills name their command set before every message, and building a table is slow.
  if (id !== unit.profile.id) useProfile(unit, unit.findProfile(id) as Profile)
  if (unit.leadIn !== unit.profile.leadIn) setAttentionCode(unit, unit.profile.leadIn)
}

export function switchProfile(unit: Unit, id: string): void {
  changeCommandSet(unit, id)
  initialize(unit)
}

export function buildSomeOfTable(unit: Unit): void {
  const { table, profile } = unit
  if (table.commands.length === 0) table.commands = profile.commands(unit)
  else indexSomeRows(table, profile.adaptRow as never, !!profile.afterCommand)
}
