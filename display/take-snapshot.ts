import {
  ATTRIBUTES,
  Attribute,
  CELL_COUNT,
  COLUMNS,
  characterAt,
  DETAILS,
  GLYPH_HEIGHT,
  GLYPH_WIDTH,
  ROWS,
} from "../src/core/charset/cells"
import type { Picture } from "../src/core/screen/picture"
import type { UnitState } from "./core-link"
import type { CellPosition, DisplaySnapshot, SideSnapshot } from "./snapshot"

const upTo = (count: number): number[] => Array.from({ length: count }, (_, index) => index)
const positionOf = (cell: number): CellPosition => [Math.floor(cell / COLUMNS), cell % COLUMNS]

function glyphRows({ cells }: Picture, cell: number): string[] {
  const columns = upTo(GLYPH_WIDTH).map(column => cells[DETAILS + GLYPH_WIDTH * cell + column])
  return upTo(GLYPH_HEIGHT).map(row =>
    columns.map(dots => ((dots >> (GLYPH_HEIGHT - 1 - row)) & 1 ? "#" : ".")).join(""),
  )
}

function sideSnapshot(picture: Picture): SideSnapshot {
  const { cells } = picture
  const has = (cell: number, attribute: Attribute): boolean => (cells[ATTRIBUTES + cell] & attribute) !== 0
  const cellsWith = (attribute: Attribute): number[] => upTo(CELL_COUNT).filter(cell => has(cell, attribute))
  const textOf = (row: number): string =>
    String.fromCodePoint(...upTo(COLUMNS).map(column => characterAt(cells, row * COLUMNS + column)))
  const isMarked = (column: number): boolean =>
    ((picture.annunciators >> column) & 1) === 1 || has(CELL_COUNT - COLUMNS + column, Attribute.UnderMark)
  const [row, col] = positionOf(picture.cursor)

  return {
    lines: upTo(ROWS).map(textOf),
    cursor: { row, col, visible: picture.cursorVisible },
    brightness: picture.brightness,
    screenOn: picture.lit,
    screenBlinkMs: picture.screenBlinkMs,
    blinking: cellsWith(Attribute.Blink).map(positionOf),
    reverse: cellsWith(Attribute.Reverse).map(positionOf),
    period: cellsWith(Attribute.Period).map(positionOf),
    comma: cellsWith(Attribute.Comma).map(positionOf),
    annunciators: upTo(COLUMNS).filter(isMarked),
    glyphs: Object.fromEntries(
      cellsWith(Attribute.Glyph).map(cell => [positionOf(cell).join(), glyphRows(picture, cell)]),
    ),
  }
}

export function takeSnapshot({ pictures: [customer, operator], line, profile }: UnitState): DisplaySnapshot {
  return {
    ...sideSnapshot(customer),
    ...(operator && { operator: sideSnapshot(operator) }),
    serial: { baud: line.baud, format: line.format },
    profile,
  }
}
