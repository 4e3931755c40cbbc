// The CD5220 set, Partner's own.
import { type Buffer, hex } from "../bytes/buffer"
import { CR } from "../charset/ascii"
import { CELL_COUNT, COLUMNS } from "../charset/cells"
import { DENMARK_II, USA } from "../charset/national-sets"
import { KATAKANA, PC437, PC852, PC858, PC866, WINDOWS_1252 } from "../charset/pages"
import { type Action, ANY_BYTE, Kind, NO_ARGUMENTS, type Outcome, Refusal, text } from "../decode/command"
import { readOn } from "../decode/decoder"
import { beforeNextByte, type Decoding } from "../decode/state"
import { startMarquee } from "../effects/marquee"
import {
  clearScreen,
  cursorColumn,
  cursorRow,
  moveDown,
  moveHome,
  moveLeft,
  moveRight,
  moveToCell,
  moveToLastCell,
  moveToRowEnd,
  moveToRowStart,
  moveUp,
} from "../screen/cursor"
import { blankRow, LOWER_ROW, type Screen, ScrollMode, UPPER_ROW, useWholeScreen } from "../screen/screen"
import { scrollUp } from "../screen/scrolling"
import { replaceRow } from "../screen/text"
import { cancelWindow, setWindow, useWindow } from "../screen/windows"
import type { Commands } from "../unit/unit"
import { switchGlyphs } from "./epson-glyphs"
import {
  COLUMN_AND_ROW,
  choose,
  chooseBrightness,
  chooseCodePage,
  initializeUnit,
  LEVEL,
  OFF_OR_ON,
  outsideStringMode,
  switchCursor,
} from "./shared"

/** `AFGUDWISJNELR`, in the order of Epson's numbers. */
const NATIONAL_LETTERS = hex`41 46 47 55 44 57 49 53 4a 4e 45 4c 52`
/** `AJLPRW` */
const PAGE_LETTERS = hex`41 4a 4c 50 52 57`
const THE_WINDOW = 0

export function cd5220Commands(): Commands {
  const left = outsideStringMode(stepLeft)
  const right = outsideStringMode(stepRight)
  const down = outsideStringMode(moveDown)
  const home = outsideStringMode(moveHome)
  const rowStart = outsideStringMode(moveToRowStart)
  const codePage = chooseCodePage(PAGE_LETTERS, [PC437, KATAKANA, PC852, PC858, PC866, WINDOWS_1252])
  return [
    [hex`08`, NO_ARGUMENTS, "cursor left", left],
    [hex`09`, NO_ARGUMENTS, "cursor right", right],
    [hex`0a`, NO_ARGUMENTS, "cursor down", down],
    [hex`0b`, NO_ARGUMENTS, "cursor home", home],
    [hex`0c`, NO_ARGUMENTS, "clear screen, end string mode", clear, Kind.Clear],
    [hex`0d`, NO_ARGUMENTS, "cursor to line start", rowStart],
    [hex`18`, NO_ARGUMENTS, "clear line, end string mode", clearRow, Kind.Clear],
    [hex`1b 11`, NO_ARGUMENTS, "overwrite mode", useMode(ScrollMode.Overwrite)],
    [hex`1b 12`, NO_ARGUMENTS, "vertical scroll mode", useMode(ScrollMode.Vertical)],
    [hex`1b 13`, NO_ARGUMENTS, "horizontal scroll mode", useMode(ScrollMode.Horizontal)],
    [hex`1b 25`, OFF_OR_ON, "use glyphs", switchGlyphs],
    [hex`1b 2a`, LEVEL, "brightness", chooseBrightness(hex`01 02 03 04`, hex`14 28 46 64`)],
    [hex`1b 40`, NO_ARGUMENTS, "initialise", initializeUnit],
    [hex`1b 51 41`, text(COLUMNS, CR), "upper line, start string mode", showString(UPPER_ROW)],
    [hex`1b 51 42`, text(COLUMNS, CR), "lower line, start string mode", showString(LOWER_ROW)],
    [hex`1b 51 44`, text(CELL_COUNT, CR), "scroll message", scrollMessage],
    [hex`1b 57`, ANY_BYTE, "set or cancel window", changeWindow],
    [hex`1b 5b 41`, NO_ARGUMENTS, "cursor up", outsideStringMode(moveUp)],
    [hex`1b 5b 42`, NO_ARGUMENTS, "cursor down", down],
    [hex`1b 5b 43`, NO_ARGUMENTS, "cursor right", right],
    [hex`1b 5b 44`, NO_ARGUMENTS, "cursor left", left],
    [hex`1b 5b 48`, NO_ARGUMENTS, "cursor home", home],
    [hex`1b 5b 4b`, NO_ARGUMENTS, "cursor to last cell", outsideStringMode(moveToLastCell)],
    [hex`1b 5b 4c`, NO_ARGUMENTS, "cursor to line start", rowStart],
    [hex`1b 5b 52`, NO_ARGUMENTS, "cursor to line end", outsideStringMode(moveToRowEnd)],
    [hex`1b 5f`, OFF_OR_ON, "show cursor", switchCursor],
    [hex`1b 63`, ANY_BYTE, "code page", codePage, Kind.CodePage],
    [hex`1b 66`, ANY_BYTE, "national set", choose(NATIONAL_LETTERS, usePartnerNationalSet)],
    [hex`1b 6c`, COLUMN_AND_ROW, "cursor to column and row", moveWithinWindow],
  ]
}

/** Partner numbers two more sets after Epson's, which differ from the U.S.A.'s only in their code page. */
export function usePartnerNationalSet(screen: Screen, set: number): void {
  screen.font.nationalSet = set <= DENMARK_II ? set : USA
}

function stepLeft(screen: Screen): void {
  if (screen.scrollMode === ScrollMode.Horizontal && cursorColumn(screen) === screen.left) return
  // The manual has this scroll up, where Epson's displays go back to the upper row.
  if (screen.scrollMode === ScrollMode.Vertical && screen.cursor === COLUMNS) {
    scrollUp(screen)
    moveToLastCell(screen)
  } else moveLeft(screen)
}

function stepRight(screen: Screen): void {
  if (screen.scrollMode !== ScrollMode.Horizontal || cursorColumn(screen) < screen.right) moveRight(screen)
}

function moveWithinWindow(screen: Screen, args: Buffer): Outcome {
  const column = args[0] - 1
  const row = args[1] - 1
  const isAllowed = screen.scrollMode !== ScrollMode.Horizontal || isInArea(screen, column, row)
  return isAllowed ? moveToCell(screen, row * COLUMNS + column) : Refusal.NotNow
}

function isInArea(screen: Screen, column: number, row: number): boolean {
  return column >= screen.left && column <= screen.right && row >= screen.top && row <= screen.bottom
}

function clear(screen: Screen): void {
  screen.stringMode = false
  clearScreen(screen)
}

function clearRow(screen: Screen): void {
  screen.stringMode = false
  blankRow(screen, cursorRow(screen))
  moveToRowStart(screen)
}

function showString(row: number): Action {
  return (screen, args, _, length) => {
    screen.stringMode = true
    replaceRow(screen, row, args, 0, length)
  }
}

function scrollMessage(screen: Screen, args: Buffer, unit: Decoding, length: number): void {
  startMarquee(screen, UPPER_ROW, args.slice(0, length), true)
  beforeNextByte(unit.decoder, () => {
    blankRow(screen, UPPER_ROW)
    moveHome(screen)
  })
}

function useMode(mode: ScrollMode): Action {
  return outsideStringMode(screen => {
    screen.scrollMode = mode
    confineCursor(screen)
  })
}

/** 0 cancels the window; 1 goes on with its first column, last column and row. */
function changeWindow(screen: Screen, args: Buffer, unit: Decoding): Outcome {
  if (args[0] === 1) return readOn(unit, hex`01 14  01 14  01 02`, setTheWindow)
  if (args[0] !== 0) return Refusal.OutOfRange
  if (screen.stringMode) return Refusal.NotNow
  cancelWindow(screen, THE_WINDOW)
  return confineCursor(screen)
}

function setTheWindow(screen: Screen, args: Buffer): Outcome {
  if (args[0] > args[1]) return Refusal.OutOfRange
  if (screen.stringMode) return Refusal.NotNow
  setWindow(screen, THE_WINDOW, args[0] - 1, args[2] - 1, args[1] - 1, args[2] - 1)
  return confineCursor(screen)
}

/** Only horizontal mode heeds the window, which is the upper row unless one is set. */
function confineCursor(screen: Screen): void {
  const { right } = screen
  if (screen.scrollMode !== ScrollMode.Horizontal) useWholeScreen(screen)
  else {
    if (!useWindow(screen, THE_WINDOW)) screen.bottom = UPPER_ROW
    if (!isInArea(screen, cursorColumn(screen), cursorRow(screen))) moveHome(screen)
  }
  if (screen.right !== right) screen.rowFilled = false
}
