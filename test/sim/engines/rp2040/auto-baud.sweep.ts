import { beforeAll, expect, test } from "vitest"
import { HEAP } from "../../../../bench/rows"
import { resolveConfiguration } from "../../../../image/devs-json/configuration"
import { EmulatedUnit } from "../../../../sim/engines/rp2040/emulated-unit"
import { Emulator } from "../../../../sim/engines/rp2040/emulator"
import { latin1, TILLS } from "../../../support/sales"
import { describeWithRuntime, files } from "./files"

const { board, configuration } = resolveConfiguration({ profile: "auto", line: { baud: "auto" }, printer: {} })
const SALE = [
  ["Rye loaf        3.40", "Total           3.40"],
  ["Plum jam #2!    9.55", "Total          12.95"],
  ["2 x Leeks       1.78", "Total          14.73"],
  ["COFFEE          2.60", "Total          17.33"],
]
const SAVE_MS = 600

describeWithRuntime("one image with automatic profile and baud, on the rp2040 engine", () => {
  let emulator
  beforeAll(async () => {
    emulator = await Emulator.open(board, files)
  })

  /** Returns what the screen shows after each update. */
  function sell(till, line, sale) {
    const [, opening, update] = TILLS[till]
    const unit = new EmulatedUnit(emulator.pico, configuration, line)
    unit.send(latin1(opening))
    const shown = sale.map(lines => {
      unit.send(latin1(update(...lines)))
      unit.settle()
      return unit.rig.panelModels[0].lines()
    })
    unit.runFor(SAVE_MS)
    expect(unit.rig.printer.received).toEqual([])
    expect(emulator.pico.heap.lowestFree).toBeGreaterThanOrEqual(HEAP.required)
    return shown
  }

  test.each([
    ["CD5220, strings", 9600, "8N1", 0],
    ["ESC/POS, positions", 38400, "8N1", 2],
  ])("shows a sale from %s at %i %s after %i updates, and at once the next day", (till, baud, format, missed) => {
    emulator.flash(configuration)
    expect(sell(till, { baud, format }, SALE).slice(missed)).toEqual(SALE.slice(missed))
    expect(sell(till, { baud, format }, [SALE[0]])).toEqual([SALE[0]])
  })
})
