// The menu's moving screens: the self-test, and two that watch the till's line.
import { Buffer } from "../bytes/buffer"
import { COLUMNS } from "../charset/cells"
import type { Printer } from "../printer/printer"
import { PAGE_COUNT, PAGE_MS } from "../unit/self-test"
import { type Dialog, say } from "./dialog"

const BYTES_A_ROW = 7
const SHOWN_BYTES = 2 * BYTES_A_ROW
const CELLS_A_BYTE = 3
const HEX_DIGITS = "0123456789ABCDEF"
/** Any faster could not be read, and would only take time from the till. */
const REDRAW_MS = 200
const DRAWS_A_PAGE = 10
/** So that two counts fit a row. */
const MOST_COUNTED = 99
const BYTES_WRAP = 1_000_000

export interface LineMonitor {
  /** The newest bytes, oldest first. */
  readonly latest: Buffer
  /** Since the screen was opened. */
  bytes: number
  framing: number
  parity: number
  /** Since power-on. */
  overruns: number
}

export function createMonitor(): LineMonitor {
  return { latest: Buffer.alloc(SHOWN_BYTES), bytes: 0, framing: 0, parity: 0, overruns: 0 }
}

export function noteBytes(monitor: LineMonitor, bytes: Buffer, start: number, end: number): void {
  const { latest } = monitor
  const count = Math.min(end - start, SHOWN_BYTES)
  latest.blitAt(0, latest.slice(count), 0, SHOWN_BYTES - count)
  latest.blitAt(SHOWN_BYTES - count, bytes, end - count, count)
  monitor.bytes += end - start
}

function drawEvery(dialog: Dialog, periodMs: number, draw: () => void): void {
  let dueInMs = 0
  dialog.onTick = ms => {
    dueInMs -= ms
    if (dueInMs > 0) return
    dueInMs = periodMs
    draw()
    dialog.sides.revision++
  }
  dialog.onTick(0)
}

export function showSelfTest(dialog: Dialog, draw: (page: number) => void): void {
  let page = 0
  drawEvery(dialog, PAGE_MS, () => {
    draw(page)
    page = (page + 1) % PAGE_COUNT
  })
}

function watchLine(dialog: Dialog, monitor: LineMonitor, draw: () => void): void {
  monitor.bytes = 0
  monitor.framing = 0
  monitor.parity = 0
  dialog.watchesLine = true
  drawEvery(dialog, REDRAW_MS, draw)
}

export function showHex(dialog: Dialog, monitor: LineMonitor): void {
  const { cells } = dialog.picture
  watchLine(dialog, monitor, () => {
    const count = Math.min(monitor.bytes, SHOWN_BYTES)
    say(dialog, count ? "" : "Waiting for the till", count ? "" : "Press:back", "")
    for (let place = 0; place < count; place++) {
      const byte = monitor.latest[SHOWN_BYTES - count + place]
      const cell = place < BYTES_A_ROW ? CELLS_A_BYTE * place : COLUMNS + CELLS_A_BYTE * (place - BYTES_A_ROW)
      cells.blitAt(cell, HEX_DIGITS, byte >> 4, 1)
      cells.blitAt(cell + 1, HEX_DIGITS, byte & 0xf, 1)
    }
  })
}

export function showErrors(
  dialog: Dialog,
  monitor: LineMonitor,
  faults: { uartResets: number; exceptions: number },
  printer: Printer,
): void {
  const capped = (count: number): number => Math.min(count, MOST_COUNTED)
  let draws = 0
  watchLine(dialog, monitor, () => {
    // A second page takes turns with the first, once it has anything to say.
    const hasFaults = printer.unprinted + faults.uartResets + faults.exceptions > 0
    if (draws++ % (2 * DRAWS_A_PAGE) >= DRAWS_A_PAGE && hasFaults) {
      const counts = `Resets ${capped(faults.uartResets)} Bugs ${capped(faults.exceptions)}`
      say(dialog, "Unprinted", counts, `${printer.unprinted}`)
      return
    }
    const lower = `Framing ${capped(monitor.framing)} Parity ${capped(monitor.parity)}`
    say(dialog, `Overrun ${capped(monitor.overruns)}`, lower, `Rx ${monitor.bytes % BYTES_WRAP}`)
  })
}
