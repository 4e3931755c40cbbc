// Moving and clearing the cells of the screen's area.
import { blankCells, COLUMNS, moveCells } from "../charset/cells"
import { blankRow, LOWER_ROW, type Screen } from "./screen"

export function blankAreaRow(screen: Screen, row: number): void {
  blankCells(screen.cells, row * COLUMNS + screen.left, screen.right - screen.left + 1)
}

export function scrollUp(screen: Screen): void {
  scroll(screen, screen.top, screen.bottom)
}

export function scrollDown(screen: Screen): void {
  if (screen.clockYields && screen.bottom === LOWER_ROW) blankRow(screen, LOWER_ROW)
  scroll(screen, screen.bottom, screen.top)
}

function scroll(screen: Screen, toRow: number, fromRow: number): void {
  const { cells, left } = screen
  const width = screen.right - left + 1
  moveCells(cells, toRow * COLUMNS + left, fromRow * COLUMNS + left, width)
  blankCells(cells, fromRow * COLUMNS + left, width)
  // A moving sign or a clock keeps its place.
  const animation = screen.animations[toRow]
  if (animation) animation.draw(animation.step)
}

/** Shifts the cursor's row, leftward for a positive count, and blanks the cells that this frees. */
export function shiftRow(screen: Screen, count: number): void {
  const { cells, left } = screen
  const first = (screen.cursor < COLUMNS ? 0 : COLUMNS) + left
  const freed = Math.abs(count)
  const kept = screen.right - left + 1 - freed
  if (count > 0) moveCells(cells, first, first + freed, kept)
  else moveCells(cells, first + freed, first, kept)
  blankCells(cells, count > 0 ? first + kept : first, freed)
}
