// What the positions of DIP switches or jumpers mean.
import type { Switched } from "../settings/in-force"
import type { FrameFormat } from "../settings/line-settings"

/** A position that leaves the setting to the menu, the till and devs.json. */
export const STORED = "stored"

type Positions<Value> = (Value | typeof STORED)[]

/** What each position of a group of switches stands for. Each list is 2, 4, 8… long, or else is `[STORED]`. */
export interface SwitchPlan {
  readonly profile: string[]
  readonly baud: Positions<number>
  readonly format: Positions<FrameFormat>
}

/** `closed` has a bit for each switch that is on. From bit 0 up, they set the profile, the baud rate and the format. */
export function readSwitches(plan: SwitchPlan, closed: number): Switched {
  let rest = closed
  const pick = <Value>(positions: Positions<Value>): Value | undefined => {
    const position = rest % positions.length
    rest = (rest - position) / positions.length
    return positions[position] === STORED ? undefined : (positions[position] as Value)
  }
  return { profile: pick(plan.profile), baud: pick(plan.baud), format: pick(plan.format) }
}
