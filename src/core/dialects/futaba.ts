// The one-byte control codes of Futaba's tube modules, which Logic Controls, Ultimate and UTC all took over.
import { type Buffer, hex } from "../bytes/buffer"
import { blankCells, CELL_COUNT } from "../charset/cells"
import { ANY_BYTE, type Command, NO_ARGUMENTS } from "../decode/command"
import { type Printing, Route, selectDisplay, selectPrinter } from "../printer/printer"
import { moveDown, moveRight, moveToCell, moveToRowStart } from "../screen/cursor"
import { type Screen, ScrollMode } from "../screen/screen"
import type { Commands } from "../unit/unit"
import {
  CELL_NUMBER,
  chooseBrightness,
  EPSON_BRIGHTNESS,
  hideCursor,
  initializeUnit,
  moveToCellNumber,
  showCursor,
  useScrollMode,
} from "./shared"

/** The part that Noritake's modules have too. */
export function motionCommands(): Commands {
  return [
    [hex`09`, NO_ARGUMENTS, "cursor right", moveRight],
    [hex`0a`, NO_ARGUMENTS, "cursor down", moveDown],
    [hex`0d`, NO_ARGUMENTS, "cursor to line start", moveToRowStart],
    [hex`11`, NO_ARGUMENTS, "overwrite mode", useScrollMode(ScrollMode.Overwrite)],
    [hex`12`, NO_ARGUMENTS, "vertical scroll mode", useScrollMode(ScrollMode.Vertical)],
  ]
}

export function futabaCommands(): Commands {
  return [
    ...motionCommands(),
    [hex`08`, NO_ARGUMENTS, "erase backward", eraseBackward],
    [hex`10`, CELL_NUMBER, "cursor to cell", moveToCellNumber],
    [hex`1f`, NO_ARGUMENTS, "initialise", initializeUnit],
  ]
}

export function futabaCursorCommands(): Commands {
  return [
    [hex`13`, NO_ARGUMENTS, "show cursor", showCursor],
    [hex`14`, NO_ARGUMENTS, "hide cursor", hideCursor],
  ]
}

export function futabaBrightnessCommand(): Command<unknown> {
  return [hex`04`, ANY_BYTE, "brightness", chooseBrightness(hex`20 40 60 ff`, EPSON_BRIGHTNESS)]
}

/** What Posiflex and Logic Controls add for a printer. */
export function passThroughCommand(): Command<Printing> {
  return [hex`01`, NO_ARGUMENTS, "pass through", passThroughUntilLeadIn]
}

function passThroughUntilLeadIn(_: Screen, __: Buffer, unit: Printing): void {
  selectPrinter(unit, Route.Printer, [unit.leadIn, hex`02 02`, "end pass-through", () => selectDisplay(unit)])
}

function eraseBackward(screen: Screen): void {
  moveToCell(screen, (screen.cursor || CELL_COUNT) - 1)
  blankCells(screen.cells, screen.cursor, 1)
}
