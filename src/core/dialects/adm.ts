// The ADM787 and ADM788, which share one set.
import { type Buffer, hex } from "../bytes/buffer"
import { DIGIT_1 } from "../charset/ascii"
import { ATTRIBUTES, Attribute, blankCells, CELL_COUNT, COLUMNS } from "../charset/cells"
import { type Action, type Command, Kind, NO_ARGUMENTS } from "../decode/command"
import { showLooseBytes } from "../decode/loose-bytes"
import type { Decoding } from "../decode/state"
import { clearScreen, moveToCell, moveToRowStart } from "../screen/cursor"
import type { Screen } from "../screen/screen"
import type { Showing } from "../screen/sides"

const FIELD_WIDTH = COLUMNS / 2
const BLINK_IN_FOUR_CELLS = Attribute.Blink * 0x01010101

export function admCommands(): Command<unknown>[] {
  return [
    [hex`0c`, NO_ARGUMENTS, "clear screen", clearScreen, Kind.Clear],
    [hex`0d`, NO_ARGUMENTS, "cursor to line start", moveToRowStart],
    [hex`0e`, NO_ARGUMENTS, "clear and enter upper line", clearAndEnter(0, COLUMNS), Kind.Clear],
    [hex`0f`, NO_ARGUMENTS, "clear and enter lower line", clearAndEnter(COLUMNS, COLUMNS), Kind.Clear],
    [hex`10`, hex`31 37`, "period, counting from the right", lightPeriod],
    [hex`11`, hex`31 32`, "blink line", (screen, args) => blinkRow(screen, args[0] - DIGIT_1, true)],
    [hex`12`, hex`31 32`, "stop blinking line", (screen, args) => blinkRow(screen, args[0] - DIGIT_1, false)],
    [hex`1e`, NO_ARGUMENTS, "clear and enter field 1", clearAndEnter(COLUMNS, FIELD_WIDTH), Kind.Clear],
    [hex`1f`, NO_ARGUMENTS, "clear and enter field 2", clearAndEnter(COLUMNS + FIELD_WIDTH, FIELD_WIDTH), Kind.Clear],
  ]
}

export function showAdmText(unit: Decoding, bytes: Buffer, start: number, end: number): number {
  const reached = showLooseBytes(unit, bytes, start, end)
  keepRowsBlinking(unit)
  return reached
}

/** Blinking belongs to the row and not to its text, so it is put back after anything that writes. */
export function keepRowsBlinking(unit: Showing): void {
  if (unit.screen.blinkingRows) markBlinkingRows(unit.screen)
}

function markBlinkingRows(screen: Screen): void {
  const { cells, blinkingRows } = screen
  for (let cell = 0; cell < CELL_COUNT; cell += 4) {
    const steady = cells.getAt(ATTRIBUTES + cell, "i32") & ~BLINK_IN_FOUR_CELLS
    const blinks = blinkingRows & (cell < COLUMNS ? 1 : 2)
    cells.setAt(ATTRIBUTES + cell, "i32", blinks ? steady | BLINK_IN_FOUR_CELLS : steady)
  }
}

function blinkRow(screen: Screen, row: number, on: boolean): void {
  screen.blinkingRows = on ? screen.blinkingRows | (1 << row) : screen.blinkingRows & ~(1 << row)
  markBlinkingRows(screen)
}

function clearAndEnter(first: number, count: number): Action {
  return screen => {
    blankCells(screen.cells, first, count)
    moveToCell(screen, first)
  }
}

function lightPeriod(screen: Screen, args: Buffer): void {
  const at = ATTRIBUTES + COLUMNS - 1 - (args[0] - DIGIT_1)
  screen.cells.setAt(at, "u8", screen.cells[at] | Attribute.Period)
}
