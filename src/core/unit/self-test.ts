import type { Buffer } from "../bytes/buffer"
import { CELL_COUNT, CODES } from "../charset/cells"
import { beforeNextByte } from "../decode/state"
import { coverScreens, play, putLines, showNotice } from "../effects/notice"
import { startAnimation } from "../screen/animation"
import type { Picture } from "../screen/picture"
import type { Screen } from "../screen/screen"
import { showSides } from "../screen/sides"
import { reset } from "./reset"
import type { Unit } from "./unit"
import { VERSION } from "./version"

const VERSION_MS = 5000
export const PAGE_MS = 1000
export const PAGE_COUNT = 6
const FIRST_CHARACTER_PAGE = 2
const FIRST_CHARACTER = 0x21
/** So that the fourth page of characters ends with the last of ASCII. */
const CHARACTERS_ON_PER_PAGE = 18

/**
 * Resets the unit at once, then names it and runs through its characters and its brightness. One pass gives way to the
 * host's next byte, so that nothing is lost; a test that repeats runs until the next reset.
 */
export function runSelfTest(unit: Unit, repeats: boolean): void {
  reset(unit)
  const picture = coverScreens(unit)
  const end = (): void => {
    showSides(unit.sides)
    unit.busy = false
  }
  const draw = (page: number): void => {
    if (page < PAGE_COUNT) drawSelfTest(unit, picture, page)
    else end()
  }
  play(unit, startAnimation(PAGE_MS, PAGE_COUNT, repeats, draw))
  beforeNextByte(unit.decoder, repeats ? undefined : end)
}

export function drawSelfTest(unit: Unit, picture: Picture, page: number): void {
  const characterPage = page - FIRST_CHARACTER_PAGE
  picture.brightness = 100
  if (page === 0) putLines(picture, versionLines(unit))
  else if (characterPage < 0) putLines(picture, ["Self-test", lineLabel(unit)])
  else {
    picture.brightness = 25 * (characterPage + 1)
    const first = FIRST_CHARACTER + CHARACTERS_ON_PER_PAGE * characterPage
    for (let cell = 0; cell < CELL_COUNT; cell++) picture.cells.setAt(CODES + cell, "u8", first + cell)
  }
}

export function showVersion(_: Screen, __: Buffer, unit: Unit): void {
  showNotice(unit, versionLines(unit), VERSION_MS)
}

export function lineLabel({ settings: { line } }: Unit): string {
  return `${line.baud} baud ${line.format}`
}

function versionLines(unit: Unit): string[] {
  return [`polekit ${VERSION}`, unit.profile.id]
}
