import { COLUMNS } from "../charset/cells"
import { type Screen, useWholeScreen, WINDOW_COUNT, WINDOW_SIZE } from "./screen"

const IS_SET = 0
const LEFT = 1
const TOP = 2
const RIGHT = 3
const BOTTOM = 4

/** The first window, other than `except`, that shares a cell with this rectangle; -1 if none does. */
export function findWindow(
  screen: Screen,
  left: number,
  top: number,
  right: number,
  bottom: number,
  except = -1,
): number {
  const windows = screen.windows
  for (let window = 0, at = 0; window < WINDOW_COUNT; window++, at += WINDOW_SIZE) {
    if (!windows[at + IS_SET] || window === except) continue
    const sharesColumn = windows[at + LEFT] <= right && left <= windows[at + RIGHT]
    if (sharesColumn && windows[at + TOP] <= bottom && top <= windows[at + BOTTOM]) return window
  }
  return -1
}

export function setWindow(screen: Screen, id: number, left: number, top: number, right: number, bottom: number): void {
  const { windows } = screen
  const at = id * WINDOW_SIZE
  windows.setAt(at + IS_SET, "u8", 1)
  windows.setAt(at + LEFT, "u8", left)
  windows.setAt(at + TOP, "u8", top)
  windows.setAt(at + RIGHT, "u8", right)
  windows.setAt(at + BOTTOM, "u8", bottom)
}

export function cancelWindow(screen: Screen, window: number): void {
  screen.windows.setAt(window * WINDOW_SIZE + IS_SET, "u8", 0)
}

/** Makes the window the screen's area. Returns false, with the whole screen as the area, if there is no such window. */
export function useWindow(screen: Screen, window: number): boolean {
  const { windows } = screen
  const at = window * WINDOW_SIZE
  if (window < 0 || !windows[at + IS_SET]) {
    useWholeScreen(screen)
    return false
  }
  screen.left = windows[at + LEFT]
  screen.top = windows[at + TOP]
  screen.right = windows[at + RIGHT]
  screen.bottom = windows[at + BOTTOM]
  return true
}

export function useWindowAtCursor(screen: Screen): void {
  const row = screen.cursor < COLUMNS ? 0 : 1
  const column = screen.cursor - row * COLUMNS
  useWindow(screen, findWindow(screen, column, row, column, row))
}
