// Which screen each side of the unit shows, and which one the host is writing to.
import { CELLS_SIZE } from "../charset/cells"
import { createPicture, type Picture, putAscii } from "./picture"
import { blankRow, LOWER_ROW, type Screen } from "./screen"

export const CUSTOMER_SIDE = 0
const OPERATOR_SIDE = 1

export interface Sides {
  /** Goes up whenever a picture may have changed. */
  revision: number
  /** The customer's side, then any operator's. */
  readonly screens: Screen[]
  /** What each side shows, unless one of the next two is set. */
  readonly pictures: Picture[]
  menu: Picture | undefined
  alert: Picture | undefined
  /** The operator's side repeats the customer's until the host addresses one of them. */
  mirrored: boolean
  timeOfDayMs: number
}

/** The part of a unit that shows things. */
export interface Showing {
  /** The side that commands act on. */
  screen: Screen
  readonly sides: Sides
}

/** Every side shows `cover`, if there is one, in place of its own screen. */
export function showSides(sides: Sides, cover?: Picture): void {
  const { screens, pictures } = sides
  for (let side = 0; side < screens.length; side++) {
    pictures[side] = cover ?? screens[sides.mirrored ? CUSTOMER_SIDE : side]
  }
  sides.revision++
}

/** A single-sided unit ignores this. */
export function selectSide(unit: Showing, side: number): void {
  const { sides } = unit
  const { screens } = sides
  if (screens.length === 1) return
  if (sides.mirrored) {
    const customer = screens[CUSTOMER_SIDE]
    const operator = screens[OPERATOR_SIDE]
    operator.cells.blitAt(0, customer.cells, 0, CELLS_SIZE)
    operator.brightness = customer.brightness
    // The clock stays with the customer, and a copy of its digits would stand still.
    if (customer.clockYields) blankRow(operator, LOWER_ROW)
    sides.mirrored = false
    showSides(sides)
  }
  unit.screen = screens[side]
}

/** The menu and an alert cover every side. */
export function shownOn(sides: Sides, side: number): Picture {
  return sides.menu ?? sides.alert ?? sides.pictures[side]
}

/** Word of a fault. Unlike a notice it does not give way to the host's bytes, which go on being obeyed beneath it. */
export function showAlert(sides: Sides, upper: string, lower: string): void {
  if (!sides.alert) sides.alert = createPicture()
  putAscii(sides.alert, upper, lower)
  sides.revision++
}

export function hideAlert(sides: Sides): void {
  if (sides.alert) sides.revision++
  sides.alert = undefined
}
