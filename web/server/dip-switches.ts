import { SWITCH_SIGNALS } from "../../boards/signals"
import { SIMULATED_SWITCHES } from "../../sim/unit-controls"
import { readSwitches } from "../../src/core/menu/switches"

export type DipSwitches = Record<(typeof SWITCH_SIGNALS)[number], boolean>

export const ALL_OFF = Object.fromEntries(SWITCH_SIGNALS.map(name => [name, false])) as DipSwitches

/** A bit for each that is on. */
export function closedOf(switches: DipSwitches): number {
  return SWITCH_SIGNALS.reduce((closed, name, bit) => closed | (Number(switches[name]) << bit), 0)
}

export function describeSwitches(switches: DipSwitches): string {
  const { profile, baud, format } = readSwitches(SIMULATED_SWITCHES, closedOf(switches))
  const chosen = [profile, baud && `${baud} baud`, format].filter(Boolean)
  return `At power-on: ${chosen.join(", ") || "the stored settings"}.`
}
