import { obeySwitches, readSwitches, type Switched, type SwitchPlan } from "../core/menu/switches"
import { buildSomeOfTable } from "../core/unit/reset"
import type { Unit } from "../core/unit/unit"
import type { Hardware } from "../drivers/hardware"
import { closedSwitches } from "../drivers/switches"
import type { Configuration } from "./configuration"

/** Sets a unit that has just been powered on as its switches say. */
export function followSwitches(hardware: Hardware, { switches, wiring }: Configuration, unit: Unit): Switched {
  const switched = readSwitches(switches as SwitchPlan, closedSwitches(hardware, wiring.switches as number[]))
  obeySwitches(unit, switched)
  // Left to the router, another profile's table would keep the till's first bytes waiting.
  while (!unit.table.complete) buildSomeOfTable(unit)
  return switched
}
