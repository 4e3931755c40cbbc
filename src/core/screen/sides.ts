// Which screen each side of the unit shows, and which one the host is writing to.
import { CELLS_SIZE } from "../charset/cells"
import type { Unit } from "../unit/unit"
import type { Picture } from "./picture"
import { blankRow, LOWER_ROW } from "./screen"

export const CUSTOMER_SIDE = 0
const OPERATOR_SIDE = 1

/** Every side shows `cover`, if there is one, in place of its own screen. */
export function showSides(unit: Unit, cover?: Picture): void {
  const { screens, pictures } = unit
  for (let side = 0; side < screens.length; side++) {
    pictures[side] = cover ?? screens[unit.mirrored ? CUSTOMER_SIDE : side]
  }
  unit.revision++
}

/** A single-sided unit ignores this. */
export function selectSide(unit: Unit, side: number): void {
  const { screens } = unit
  if (screens.length === 1) return
  if (unit.mirrored) {
    const customer = screens[CUSTOMER_SIDE]
    const operator = screens[OPERATOR_SIDE]
    operator.cells.blitAt(0, customer.cells, 0, CELLS_SIZE)
    operator.brightness = customer.brightness
    // The clock stays with the customer, and a copy of its digits would stand still.
    if (customer.clockYields) blankRow(operator, LOWER_ROW)
    unit.mirrored = false
    showSides(unit)
  }
  unit.screen = screens[side]
}

/** The menu and an alert cover every side. */
export function shownOn(unit: Unit, side: number): Picture {
  return unit.menu ?? unit.alert ?? unit.pictures[side]
}
