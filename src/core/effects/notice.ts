// The unit's own words. They cover the screen without touching it, and give way to the host's next byte.

import { blankCells, CELL_COUNT, COLUMNS, putString, ROWS } from "../charset/cells"
import { beforeNextByte } from "../decode/state"
import { type Animation, advanceAnimation, startAnimation } from "../screen/animation"
import { createPicture, type Picture } from "../screen/picture"
import { showSides } from "../screen/sides"
import type { Unit } from "../unit/unit"
import { VERSION } from "../unit/version"

const VERSION_MS = 5000

/** For `ms`, or for good if that is 0. */
export function showNotice(unit: Unit, lines: string[], ms: number): void {
  const picture = coverScreens(unit)
  putLines(picture, lines)
  if (ms > 0) {
    const timer = startAnimation(ms, 1, false, step => {
      if (step > 0) showSides(unit)
    })
    play(unit, timer)
  }
}

export function showVersion(unit: Unit): void {
  showNotice(unit, versionLines(unit), VERSION_MS)
}

export function versionLines(unit: Unit): string[] {
  return [`polekit ${VERSION}`, unit.profile.id]
}

/** Returns the picture that now covers them. */
export function coverScreens(unit: Unit): Picture {
  const picture = createPicture()
  const earlier = unit.onNextByte
  showSides(unit, picture)
  beforeNextByte(unit, (_, byte) => {
    showSides(unit)
    if (earlier) earlier(unit, byte)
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
export function play(unit: Unit, animation: Animation): void {
  unit.player = ms => {
    if (advanceAnimation(animation, ms)) unit.revision++
    return false
  }
}
