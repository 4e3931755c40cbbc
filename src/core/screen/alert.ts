// Word of a fault. Unlike a notice it does not give way to the host's bytes, which go on being obeyed beneath it.

import type { Unit } from "../unit/unit"
import { createPicture, putAscii } from "./picture"

export function showAlert(unit: Unit, upper: string, lower: string): void {
  if (!unit.alert) unit.alert = createPicture()
  putAscii(unit.alert, upper, lower)
  unit.revision++
}

export function hideAlert(unit: Unit): void {
  if (unit.alert) unit.revision++
  unit.alert = undefined
}
