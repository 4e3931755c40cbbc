// The picture that is being sent: a copy, so that a row never mixes two prices, and reworked to suit the display.
import { ATTRIBUTES, Attribute, blankCells, CELL_COUNT, CELLS_SIZE, characterAt } from "../charset/cells"
import { createPicture, type Picture } from "../screen/picture"
import { DARK, type Encoding } from "./encoding"
import { MARKS, spellOutMark } from "./marks"
import { codeOnPage } from "./spelling"

const EACH_BYTE = 0x01010101
const CELLS_PER_WORD = 4

export interface Target {
  readonly picture: Picture
  /** The attributes that take some work before anything is sent. */
  readonly troublesome: number
  /** Where that work has got to. */
  next: number
  /** How many of the picture's characters each page has. */
  votes: number[]
  /** `Attribute.Blink` if every cell has to blink, because the screen as a whole cannot. */
  added: number
}

export function createTarget(encoding: Encoding): Target {
  const troublesome = (encoding.mark ? 0 : MARKS) | (encoding.hasOnePageAtATime ? Attribute.Translated : 0)
  return { picture: createPicture(), troublesome, next: CELL_COUNT, votes: [], added: Attribute.None }
}

export function beginTarget(target: Target, encoding: Encoding, source: Picture): void {
  const { picture } = target
  const { cells } = picture
  cells.blitAt(0, source.cells, 0, CELLS_SIZE)
  picture.cursor = source.cursor
  picture.cursorVisible = source.cursorVisible
  picture.cursorBlinkMs = source.cursorBlinkMs
  picture.brightness = source.brightness
  picture.screenBlinkMs = source.screenBlinkMs
  picture.annunciators = source.annunciators
  target.added = source.screenBlinkMs && !encoding.settings.screenBlinkMs ? Attribute.Blink : Attribute.None
  picture.cellBlinkMs = target.added ? source.screenBlinkMs : source.cellBlinkMs
  if (!source.lit && encoding.holdsDark) picture.screenBlinkMs = DARK
  else if (!source.lit) {
    blankCells(cells, 0, CELL_COUNT)
    picture.cursorVisible = false
    picture.annunciators = 0
  }
  target.next = 0
  target.votes = encoding.hasOnePageAtATime ? encoding.pages.map(() => 0) : []
}

/** Deals with the next troublesome cell. Returns false if there is none left. */
export function reworkTarget(target: Target, encoding: Encoding): boolean {
  const { picture, troublesome, votes } = target
  const { cells } = picture
  let cell = target.next
  while (cell < CELL_COUNT && !(cells[ATTRIBUTES + cell] & troublesome)) {
    const skipsWord = !(cell % CELLS_PER_WORD || cells.getAt(ATTRIBUTES + cell, "i32") & (troublesome * EACH_BYTE))
    cell += skipsWord ? CELLS_PER_WORD : 1
  }
  if (cell === CELL_COUNT) return false
  target.next = cell + 1
  const character = characterAt(cells, cell)
  if (cells[ATTRIBUTES + cell] & Attribute.Translated) {
    for (let page = 0; page < votes.length; page++) if (codeOnPage(encoding, page, character) >= 0) votes[page]++
  }
  if (cells[ATTRIBUTES + cell] & troublesome & MARKS) spellOutMark(picture, cell)
  return true
}

/** A tie goes to the page in force. */
export function bestPage(target: Target, current: number): number {
  const { votes } = target
  let best = current
  for (let page = 0; page < votes.length; page++) if (votes[page] > votes[best]) best = page
  return best
}
