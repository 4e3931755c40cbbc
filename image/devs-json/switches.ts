// The "switches" of devs.json: which settings they choose, and how many of them that takes.
import { SWITCH_SIGNALS } from "../../boards/signals"
import { UserError } from "../../common/user-error"
import { STORED, type SwitchPlan } from "../../src/core/menu/switches"
import { familyOf } from "../../src/core/unit/profile"

const switchesFor = (positions: readonly unknown[]): number => Math.ceil(Math.log2(positions.length))

export function countSwitches(plan: Partial<SwitchPlan> = {}): number {
  return Object.values(plan).reduce((count, positions) => count + switchesFor(positions), 0)
}

/** The positions that a list leaves over choose nothing. */
function filled<Value>(positions: (Value | typeof STORED)[] = [STORED]): (Value | typeof STORED)[] {
  return Array.from({ length: 2 ** switchesFor(positions) }, (_, position) => positions[position] ?? STORED)
}

export function planSwitches(listed: Partial<SwitchPlan> = {}, families?: string[]): SwitchPlan | undefined {
  const count = countSwitches(listed)
  if (count > SWITCH_SIGNALS.length) {
    throw new UserError(
      `"switches" would take ${count} switches, and a unit has up to ${SWITCH_SIGNALS.length}. Shorten a list: 2 values take one, 4 two and 8 three.`,
    )
  }
  const lacking = switchedFamilies(listed).find(family => families?.includes(family) === false)
  if (lacking) throw new UserError(`"families" lacks "${lacking}", which "switches.profile" needs. Add it.`)
  if (count === 0) return undefined
  return { profile: filled(listed.profile), baud: filled(listed.baud), format: filled(listed.format) }
}

export function switchedFamilies({ profile = [] }: Partial<SwitchPlan> = {}): string[] {
  return profile.filter(id => id !== STORED).map(familyOf)
}
