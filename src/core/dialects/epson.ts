// Epson's ESC/POS for DM-D displays, which four of the five products copy.
import { type Buffer, hex } from "../bytes/buffer"
import { Attribute, COLUMNS, ROWS } from "../charset/cells"
import { type Action, ANY_BYTE, type Command, Kind, NO_ARGUMENTS, type Outcome, Refusal } from "../decode/command"
import { readOn } from "../decode/decoder"
import { showLooseBytes } from "../decode/loose-bytes"
import type { Decoding } from "../decode/state"
import { setTimeOfDay, showClock } from "../effects/clock"
import { hostOnly, playMacro, type Recording, recordMacro } from "../effects/macro"
import {
  clearScreen,
  cursorRow,
  moveDown,
  moveHome,
  moveLeft,
  moveRight,
  moveToLastCell,
  moveToRowEnd,
  moveToRowStart,
  moveUp,
} from "../screen/cursor"
import { blankRow, blankScreen, LOWER_ROW, type Screen, ScrollMode, setPen, WINDOW_COUNT } from "../screen/screen"
import { blankAreaRow } from "../screen/scrolling"
import type { Showing } from "../screen/sides"
import { cancelWindow, findWindow, setWindow, useWindowAtCursor } from "../screen/windows"
import { runSelfTest } from "../unit/self-test"
import type { Commands, Unit } from "../unit/unit"
import { switchGlyphs } from "./epson-glyphs"
import {
  blinkScreen,
  CHARACTER,
  COLUMN_AND_ROW,
  initializeUnit,
  LEVEL,
  moveToColumnAndRow,
  OFF_OR_ON,
  setEpsonBrightness,
  switchCursor,
  useScrollMode,
} from "./shared"

export const HOURS_AND_MINUTES = hex`00 17  00 3b`

export const MACRO_END_UNIT_MS = 50
const MACRO_CHARACTER_UNIT_MS = 20

/** What every maker's copy has. */
export function basicEpsonCommands(): Commands {
  return [
    [hex`08`, NO_ARGUMENTS, "cursor left", moveLeft],
    [hex`09`, NO_ARGUMENTS, "cursor right", moveRight],
    [hex`0a`, NO_ARGUMENTS, "cursor down", moveDown],
    [hex`0b`, NO_ARGUMENTS, "cursor home", moveHome],
    [hex`0c`, NO_ARGUMENTS, "clear screen", clearArea, Kind.Clear],
    [hex`0d`, NO_ARGUMENTS, "cursor to line start", moveToRowStart],
    [hex`18`, NO_ARGUMENTS, "clear line", clearAreaRow, Kind.Clear],
    [hex`1b 25`, OFF_OR_ON, "use glyphs", switchGlyphs],
    [hex`1b 40`, NO_ARGUMENTS, "initialise", initializeUnit],
    [hex`1f 01`, NO_ARGUMENTS, "overwrite mode", useScrollMode(ScrollMode.Overwrite)],
    [hex`1f 02`, NO_ARGUMENTS, "vertical scroll mode", useScrollMode(ScrollMode.Vertical)],
    [hex`1f 03`, NO_ARGUMENTS, "horizontal scroll mode", useScrollMode(ScrollMode.Horizontal)],
    [hex`1f 0a`, NO_ARGUMENTS, "cursor up", moveUp],
    [hex`1f 0d`, NO_ARGUMENTS, "cursor to line end", moveToRowEnd],
    [hex`1f 24`, COLUMN_AND_ROW, "cursor to column and row", moveToColumnAndRow],
    [hex`1f 42`, NO_ARGUMENTS, "cursor to last cell", moveToLastCell],
    [hex`1f 45`, ANY_BYTE, "blink screen", blinkScreen],
    [hex`1f 54`, HOURS_AND_MINUTES, "set and show clock", setAndShowClock],
    [hex`1f 58`, LEVEL, "brightness", setEpsonBrightness],
  ]
}

/** With what all but Posiflex add. The makers differ in a macro's pauses. */
export function fullEpsonCommands(macroEndUnitMs: number, macroPausesFirst: boolean): Commands {
  const runMacro: Action<Recording> = (_, args, unit) =>
    unit.macro === undefined
      ? Refusal.NotNow
      : playMacro(unit, unit.macro, MACRO_CHARACTER_UNIT_MS * args[0], macroEndUnitMs * args[1], macroPausesFirst)
  return [
    ...basicEpsonCommands(),
    [hex`1b 57`, 2 * ANY_BYTE, "set or cancel numbered window", changeWindow],
    [hex`1f 3a`, NO_ARGUMENTS, "record macro", recordMacro],
    [hex`1f 40`, NO_ARGUMENTS, "self-test", hostOnly(selfTest)],
    [hex`1f 43`, OFF_OR_ON, "show cursor", switchCursor],
    [hex`1f 5e`, 2 * ANY_BYTE, "run macro", hostOnly(runMacro)],
    [hex`1f 72`, OFF_OR_ON, "reverse", switchReverse],
  ]
}

export function markCommands(): Command<Decoding>[] {
  return [
    [hex`1f 2c`, CHARACTER, "character with comma", writeWith(Attribute.Comma)],
    [hex`1f 2e`, CHARACTER, "character with period", writeWith(Attribute.Period)],
    [hex`1f 3b`, CHARACTER, "character with period and comma", writeWith(Attribute.Period | Attribute.Comma)],
  ]
}

function writeWith(marks: number): Action<Decoding> {
  return (screen, args, unit) => {
    const { pen } = screen
    screen.pen = pen | marks
    showLooseBytes(unit, args, 0, 1)
    screen.pen = pen
  }
}

function selfTest(_: Screen, __: Buffer, unit: Unit): void {
  runSelfTest(unit, false)
}

export function switchReverse(screen: Screen, args: Buffer): void {
  setPen(screen, Attribute.Reverse, args[0] === 1)
}

export function selectNationalSet(screen: Screen, args: Buffer): void {
  screen.font.nationalSet = args[0]
}

export function setAndShowClock(screen: Screen, args: Buffer, unit: Showing): void {
  setTimeOfDay(unit.sides, args[0], args[1])
  clearAndShowClock(screen, args, unit)
}

export function clearAndShowClock(screen: Screen, _: Buffer, unit: Showing): void {
  clearScreen(screen)
  showClock(unit, true)
  screen.clockYields = true
}

function clearArea(screen: Screen): void {
  if (screen.followsWindows) {
    if (screen.clockYields) blankRow(screen, LOWER_ROW)
    blankAreaRow(screen, screen.top)
    blankAreaRow(screen, screen.bottom)
  } else blankScreen(screen)
  moveHome(screen)
}

function clearAreaRow(screen: Screen): void {
  blankAreaRow(screen, cursorRow(screen))
  moveToRowStart(screen)
}

/** `n 0` cancels window n; `n 1` goes on with its corners. */
export function changeWindow(screen: Screen, args: Buffer, unit: Decoding): Outcome {
  const window = args[0] - 1
  const exists = window >= 0 && window < WINDOW_COUNT
  if (args[1] === 1) {
    return readOn(unit, hex`01 14  01 02  01 14  01 02`, (_, corners) => {
      const left = corners[0] - 1
      const top = corners[1] - 1
      const right = corners[2] - 1
      const bottom = corners[3] - 1
      if (!exists || left > right || top > bottom) return Refusal.OutOfRange
      if (findWindow(screen, left, top, right, bottom, window) >= 0) return Refusal.NotNow
      setWindow(screen, window, left, top, right, bottom)
      return followWindows(screen)
    })
  }
  if (!exists || args[1] !== 0) return Refusal.OutOfRange
  cancelWindow(screen, window)
  return followWindows(screen)
}

function followWindows(screen: Screen): void {
  const { right } = screen
  screen.followsWindows = findWindow(screen, 0, 0, COLUMNS - 1, ROWS - 1) >= 0
  useWindowAtCursor(screen)
  if (screen.right !== right) screen.rowFilled = false
}
