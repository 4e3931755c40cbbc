// The unit's own words. They cover the screen without touching it, and give way to the host's next byte.
import { blankCells, CELL_COUNT, COLUMNS, putString, ROWS } from "../charset/cells"
import { abandonCommand, beforeNextByte, type Decoding } from "../decode/state"
import { type Animation, advanceAnimation, startAnimation } from "../screen/animation"
import { clearScreen } from "../screen/cursor"
import { createPicture, type Picture } from "../screen/picture"
import { showSides } from "../screen/sides"

/** For `ms`, or for good if that is 0. */
export function showNotice(unit: Decoding, lines: string[], ms: number): void {
  const picture = coverScreens(unit)
  putLines(picture, lines)
  if (ms > 0) {
    const timer = startAnimation(ms, 1, false, step => {
      if (step > 0) showSides(unit.sides)
    })
    play(unit, timer)
  }
}

/** Returns the picture that now covers them. */
export function coverScreens(unit: Decoding): Picture {
  const picture = createPicture()
  const earlier = unit.decoder.onNextByte
  showSides(unit.sides, picture)
  beforeNextByte(unit.decoder, byte => {
    showSides(unit.sides)
    if (earlier) earlier(byte)
  })
  return picture
}

export function putLines(picture: Picture, lines: string[]): void {
  blankCells(picture.cells, 0, CELL_COUNT)
  for (let row = 0; row < ROWS && row < lines.length; row++) {
    putString(picture.cells, row * COLUMNS, lines[row].slice(0, COLUMNS))
  }
}

/** Runs the animation until the host's next byte. */
export function play(unit: Decoding, animation: Animation): void {
  unit.decoder.player = ms => {
    if (advanceAnimation(animation, ms)) unit.sides.revision++
    return false
  }
}

/** Stored messages, layers and macros all end alike: the host's next byte finds a clear screen. */
export function clearOnNextByte(unit: Decoding): void {
  beforeNextByte(unit.decoder, () => {
    // A macro may have been halfway through a command.
    abandonCommand(unit.decoder)
    clearScreen(unit.screen)
  })
}
