import { CELL_COUNT, putString } from "../charset/cells"
import { startAnimation } from "../screen/animation"
import { LOWER_ROW } from "../screen/screen"
import type { Showing, Sides } from "../screen/sides"

const SECOND_MS = 1000
const MINUTE_MS = 60 * SECOND_MS
export const DAY_MS = 24 * 60 * MINUTE_MS

export function setTimeOfDay(sides: Sides, hours: number, minutes: number): void {
  sides.timeOfDayMs = (60 * hours + minutes) * MINUTE_MS
}

/** Runs `HH:MM:SS` or `HH:MM` at the end of the lower row. */
export function showClock(unit: Showing, withSeconds: boolean, hasTwelveHours = false): void {
  const { cells, animations } = unit.screen
  const stepMs = withSeconds ? SECOND_MS : MINUTE_MS
  const draw = (step: number): void => {
    const minutes = withSeconds ? Math.floor(step / 60) : step
    const hours = Math.floor(minutes / 60)
    let time = `${twoDigits(hasTwelveHours ? hours % 12 || 12 : hours)}:${twoDigits(minutes % 60)}`
    if (withSeconds) time += `:${twoDigits(step % 60)}`
    putString(cells, CELL_COUNT - time.length, time)
  }
  animations[LOWER_ROW] = startAnimation(stepMs, DAY_MS / stepMs, true, draw, unit.sides.timeOfDayMs)
}

function twoDigits(value: number): string {
  return `${value < 10 ? "0" : ""}${value}`
}
