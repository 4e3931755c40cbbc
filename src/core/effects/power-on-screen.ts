import type { Decoding } from "../decode/state"
import { startAnimation } from "../screen/animation"
import { showSides } from "../screen/sides"
import type { Storing } from "../settings/record"
import { coverScreens, play, putLines } from "./notice"

export const POWER_ON_SCREEN_MS = 1500

/** Names the profile and the line, and then shows what the unit was showing. It gives way to the host's first byte. */
export function showPowerOnScreen(unit: Decoding & Storing & { profile: { id: string } }, findsBaud?: boolean): void {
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
