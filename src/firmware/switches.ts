import { readSwitches, type SwitchPlan } from "../core/menu/switches"
import type { Switched } from "../core/settings/in-force"
import type { Hardware } from "../drivers/hardware"
import { closedSwitches } from "../drivers/switches"
import type { Configuration } from "./configuration"

export function readBoardSwitches(hardware: Hardware, { switches, wiring }: Configuration): Switched {
  return readSwitches(switches as SwitchPlan, closedSwitches(hardware, wiring.switches as number[]))
}
