import { readSwitches, type SwitchPlan } from "../core/menu/switches"
import type { Switched } from "../core/settings/in-force"
import type { Hardware } from "../drivers/hardware"
import { isClosed, openContact } from "../drivers/switches"
import type { Configuration } from "./configuration"

export function readBoardSwitches(hardware: Hardware, { switches, wiring }: Configuration): Switched {
  const contacts = (wiring.switches as number[]).map(gpio => openContact(hardware, gpio))
  let closed = 0
  for (let bit = 0; bit < contacts.length; bit++) if (isClosed(contacts[bit])) closed |= 1 << bit
  return readSwitches(switches as SwitchPlan, closed)
}
