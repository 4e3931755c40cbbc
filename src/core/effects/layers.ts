// The DSP-800's demo: up to five stored screens, played sideways, upward, or each way in turn.
import { Buffer } from "../bytes/buffer"
import { SPACE } from "../charset/ascii"
import {
  ATTRIBUTES,
  Attribute,
  blankCells,
  CELL_COUNT,
  CODES,
  COLUMNS,
  characterAt,
  putCharacter,
  ROWS,
} from "../charset/cells"
import type { Decoding } from "../decode/state"
import { wrapTime } from "../screen/animation"
import { putText } from "../screen/text"
import { LAYER_COUNT, LAYER_SIZE, LAYERS, storedCharacter } from "../settings/layout"
import { editSettings, type Storing } from "../settings/record"
import { MARQUEE_STEP_MS } from "./marquee"
import { clearOnNextByte } from "./notice"

const SIDEWAYS = 1
const UPWARD = 2

const LINE_MS = 1000
/** A glyph is stored as its code in Unicode's private use area. */
const GLYPH_PAGE = 0xf000

export function storeLayer(unit: Storing, layer: number): void {
  const { cells } = unit.screen
  const settings = editSettings(unit.settings)
  for (let cell = 0; cell < CELL_COUNT; cell++) {
    const isGlyph = cells[ATTRIBUTES + cell] & Attribute.Glyph
    const value = isGlyph ? GLYPH_PAGE + cells[CODES + cell] : characterAt(cells, cell)
    settings.setAt(LAYERS + layer * LAYER_SIZE + 2 * cell, "u16", value)
  }
}

/** Bit n of `chosen` plays layer n. `ways` is 1 for sideways, 2 for upward and 3 for both. */
export function playLayers(unit: Decoding & Storing, chosen: number, ways: number): void {
  const layers: number[] = []
  for (let layer = 0; layer < LAYER_COUNT; layer++) if (chosen & (1 << layer)) layers.push(layer)
  const linesMs = LINE_MS * ROWS * layers.length
  const sidewaysMs = ways & SIDEWAYS ? MARQUEE_STEP_MS * COLUMNS * (layers.length + 1) : 0
  const upwardMs = ways & UPWARD ? LINE_MS + linesMs : 0
  // Upward alone goes round without coming back to the blank screen that it starts from.
  const leadInMs = ways === UPWARD ? ROWS * LINE_MS : 0
  const periodMs = ways === UPWARD ? linesMs : sidewaysMs + upwardMs

  let elapsedMs = 0
  let shownStep = -1
  unit.decoder.player = ms => {
    elapsedMs = leadInMs + wrapTime(elapsedMs + ms - leadInMs, periodMs)
    const step = Math.floor(elapsedMs / MARQUEE_STEP_MS)
    if (step === shownStep) return false
    shownStep = step
    blankCells(unit.screen.cells, 0, CELL_COUNT)
    if (elapsedMs < sidewaysMs) drawSideways(unit, layers, step)
    else drawUpward(unit, layers, Math.floor((elapsedMs - sidewaysMs) / LINE_MS))
    unit.sides.revision++
    return false
  }
  blankCells(unit.screen.cells, 0, CELL_COUNT)
  clearOnNextByte(unit)
}

function drawSideways(unit: Storing, layers: number[], columnsIn: number): void {
  for (let column = Math.max(0, COLUMNS - columnsIn); column < COLUMNS; column++) {
    const source = columnsIn + column - COLUMNS
    const layer = layers[Math.floor(source / COLUMNS)]
    if (layer === undefined) return
    putStored(unit, column, layer, source % COLUMNS)
    putStored(unit, COLUMNS + column, layer, COLUMNS + (source % COLUMNS))
  }
}

function drawUpward(unit: Storing, layers: number[], linesIn: number): void {
  for (let row = Math.max(0, ROWS - linesIn); row < ROWS; row++) {
    const line = (linesIn + row - ROWS) % (ROWS * layers.length)
    for (let column = 0; column < COLUMNS; column++) {
      putStored(unit, row * COLUMNS + column, layers[line >> 1], (line & 1) * COLUMNS + column)
    }
  }
}

function putStored(unit: Storing, cell: number, layer: number, storedCell: number): void {
  const value = storedCharacter(unit.settings.record, LAYERS + layer * LAYER_SIZE + 2 * storedCell)
  const code = value - GLYPH_PAGE
  if (code >= SPACE && code <= 0xff) putText(unit.screen, cell, Buffer.from([code]), 0, 1)
  else if (value >= SPACE) putCharacter(unit.screen.cells, cell, value)
}
