// Draws a wiring as SVG: the board on the left, its parts on the right, and one row for each of their pins.
import { type Board, pinName } from "../../boards/board"
import type { PinMap, Signal } from "../../boards/signals"
import { netName, type Part, resistorOn } from "./connections"

const ROW = 28
const MARGIN = 16
const TITLE = 44
const WIDTH = 1040
const LANE = 14
/** Left and right edges. */
const X = { board: [MARGIN, 186], shifter: [410, 510], part: [540, 790] }
const FIRST_LANE = 350
const STUB = 16
const INK = "#1f2328"
const WIRE_COLOURS = ["#0969da", "#bc4c00", "#1a7f37", "#8250df", "#cf222e", "#1b7c83"]

function box([left, right]: number[], top: number, bottom: number, fill: string): string {
  const place = `x="${left}" y="${top}" width="${right - left}" height="${bottom - top}"`
  return `<rect ${place} rx="6" fill="${fill}" stroke="${INK}"/>`
}

function label(x: number, y: number, anchor: "start" | "middle" | "end", text: string): string {
  return `<text x="${x}" y="${y + 4}" text-anchor="${anchor}">${text}</text>`
}

function title([left, right]: number[], y: number, text: string): string {
  return `<g font-weight="bold">${label((left + right) / 2, y, "middle", text)}</g>`
}

function wire(path: string, colour: string): string {
  return `<path d="${path}" fill="none" stroke="${colour}" stroke-width="2"/>`
}

function dot(x: number, y: number, colour: string): string {
  return `<circle cx="${x}" cy="${y}" r="4" fill="${colour}"/>`
}

/** Branches from a wire as it leaves the board, and lies just above it. */
function resistor(y: number, colour: string, text: string): string[] {
  const [x, top] = [X.board[1] + 12, y - 12]
  return [
    wire(`M${x} ${y}V${top}h40`, colour),
    dot(x, y, colour),
    `<rect x="${x + 10}" y="${top - 4}" width="22" height="8" fill="#fff" stroke="${INK}"/>`,
    `<g font-size="11">${label(x + 44, top, "start", text)}</g>`,
  ]
}

const rowY = (top: number, row: number): number => top + TITLE + row * ROW

function drawPart(board: Board, part: Part, top: number): { shapes: string[]; bottom: number } {
  const [left, right] = X.part
  const pins = Object.values(part.pins)
  const ties = Object.entries(part.ties)
  const bottom = rowY(top, Math.max(pins.length, ties.length)) - ROW / 4
  const shapes = [
    box(X.part, top, bottom, "#f6f8fa"),
    title(X.part, top + MARGIN, part.name),
    ...pins.map((pin, row) => label(left + 8, rowY(top, row), "start", pin)),
    ...ties.flatMap(([pin, net], row) => [
      label(right - 8, rowY(top, row), "end", pin),
      wire(`M${right} ${rowY(top, row)}h${STUB}`, INK),
      label(right + STUB + 6, rowY(top, row), "start", netName(board, net)),
    ]),
  ]
  if (part.shifter) {
    const direction = label((X.shifter[0] + X.shifter[1]) / 2, rowY(top, 0), "middle", "3.3 V | 5 V")
    shapes.push(
      box(X.shifter, top, rowY(top, pins.length) - ROW / 4, "#fff8c5"),
      title(X.shifter, top + MARGIN, part.shifter.name),
      direction,
    )
  }
  return { shapes, bottom }
}

export function drawWiring(board: Board, pins: PinMap, parts: Part[]): string {
  const wires: string[] = []
  const boxes: string[] = []
  const boardPins = new Map<string, { y: number; colour: string }>()
  let lane = FIRST_LANE
  let top = MARGIN
  let boardBottom = top
  for (const part of parts) {
    for (const [row, signal] of (Object.keys(part.pins) as Signal[]).entries()) {
      const y = rowY(top, row)
      const name = pinName(board, pins[signal] as number)
      const shared = boardPins.get(name)
      if (shared) {
        wires.push(wire(`M${lane} ${shared.y}V${y}H${X.part[0]}`, shared.colour))
        wires.push(dot(lane, shared.y, shared.colour))
        lane += LANE
      } else {
        const colour = WIRE_COLOURS[boardPins.size % WIRE_COLOURS.length]
        boardPins.set(name, { y, colour })
        wires.push(wire(`M${X.board[1]} ${y}H${X.part[0]}`, colour), ...resistor(y, colour, resistorOn(signal)))
      }
    }
    const { shapes, bottom } = drawPart(board, part, top)
    boxes.push(...shapes)
    top = bottom + MARGIN
    if (Object.keys(part.pins).length > 0) boardBottom = bottom
  }
  const height = top + ROW
  const power = `5 V goes through a diode to the board's ${board.supplyPin} pin, 3.3 V comes from its 3V3 pin, and all grounds are joined.`
  return `${[
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" width="${WIDTH}" height="${height}">`,
    `<rect width="100%" height="100%" fill="#fff"/>`,
    `<g font-family="sans-serif" font-size="13" fill="${INK}">`,
    ...wires,
    ...boxes,
    box(X.board, MARGIN, boardBottom, "#dafbe1"),
    title(X.board, 2 * MARGIN, board.name),
    ...[...boardPins].map(([name, { y }]) => label(X.board[1] - 8, y, "end", name)),
    label(MARGIN, top + 4, "start", power),
    "</g>",
    "</svg>",
  ].join("\n")}\n`
}
