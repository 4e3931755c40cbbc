import { startAnimation } from "../screen/animation"
import { showSides } from "../screen/sides"
import type { Unit } from "../unit/unit"
import { coverScreens, play, putLines } from "./notice"

export const POWER_ON_SCREEN_MS = 1500

/** Names the profile and the line, and then shows what the unit was showing. It gives way to the host's first byte. */
export function showPowerOnScreen(unit: Unit, findsBaud?: boolean): void {
  const { player, line } = unit
  const covered = unit.pictures[0]
  putLines(coverScreens(unit), [unit.profile.id, `${line.baud} baud ${line.format}${findsBaud ? " auto" : ""}`])
  const timer = startAnimation(POWER_ON_SCREEN_MS, 1, false, step => {
    if (step === 0) return
    showSides(unit, covered)
    unit.player = player
  })
  play(unit, timer)
}
