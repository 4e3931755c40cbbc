// DIP switches or jumpers. They are read at power-on, and come before every stored setting without replacing it.
import { abandonCommand } from "../decode/state"
import type { FrameFormat } from "../settings/line-settings"
import { switchProfile } from "../unit/reset"
import { greet } from "../unit/start-up"
import type { Unit } from "../unit/unit"

/** A position that leaves the setting to the menu, the till and devs.json. */
export const STORED = "stored"

/** What each position of a group of switches stands for. Each list is 2, 4, 8… long, or else is `[STORED]`. */
export interface SwitchPlan {
  readonly profile: string[]
  readonly baud: (number | typeof STORED)[]
  readonly format: (FrameFormat | typeof STORED)[]
}

export type Switched = { readonly [Setting in keyof SwitchPlan]: SwitchPlan[Setting][number] }

export function noSwitches(): Switched {
  return { profile: STORED, baud: STORED, format: STORED }
}

/** `closed` has a bit for each switch that is on. From bit 0 up, they set the profile, the baud rate and the format. */
export function readSwitches(plan: SwitchPlan, closed: number): Switched {
  let rest = closed
  const pick = <Value>(positions: Value[]): Value => {
    const position = rest % positions.length
    rest = (rest - position) / positions.length
    return positions[position]
  }
  return { profile: pick(plan.profile), baud: pick(plan.baud), format: pick(plan.format) }
}

/** For a unit that has just been powered on. */
export function obeySwitches(unit: Unit, { profile, baud, format }: Switched): void {
  if (profile !== STORED && profile !== unit.profile.id) {
    changeProfile(unit, profile)
    greet(unit)
  }
  const { line } = unit.settings
  unit.settings.line = { baud: baud === STORED ? line.baud : baud, format: format === STORED ? line.format : format }
}

export function changeProfile(unit: Unit, id: string): void {
  if (id === unit.profile.id) return
  abandonCommand(unit.decoder)
  switchProfile(unit, id)
}
