import { describe, expect, test } from "vitest"
import { clockAfter, MARKS_MS, START_CLOCK } from "../support/clock"
import { system } from "../support/stored-settings"
import { bytes, padded, receipt, SELECT_DISPLAY, SELECT_PRINTER, screen, startedUnit } from "./bench"

describe.each(MARKS_MS)("when the runtime's clock passes %i ms", markMs => {
  test("the clock on the screen shows every second", async () => {
    const { rig, panelModel, send, wait, skipTo } = await startedUnit()
    await send(bytes(START_CLOCK))
    await wait(100)
    const startedAtMs = rig.till.lastSentAtMicros / 1000
    // Half-way through a second of the unit's clock, and one to two seconds before the mark.
    const fromMs = 1000 * Math.floor((markMs - startedAtMs - 1500) / 1000) + 500
    skipTo(Math.round(startedAtMs + fromMs))
    for (let ms = 0; ms < 4000; ms += 1000) {
      await wait(ms ? 1000 : 200)
      expect(panelModel.lines()[1].trim()).toBe(clockAfter(fromMs + ms))
    }
  })

  test("a sale is printed and shown, and a setting saved", async () => {
    const { rig, store, printer, panelModel, send, wait, skipTo } = await startedUnit({ printer: {}, button: true })
    skipTo(markMs - 300)
    await send(SELECT_PRINTER, receipt(10), SELECT_DISPLAY, screen("Total", "12.85"), bytes(system("L1Hello")))
    await wait(1000)
    expect(printer.received).toEqual([SELECT_PRINTER, receipt(10), SELECT_DISPLAY].flat())
    expect(panelModel.lines()).toEqual(padded("Total", "12.85"))
    expect([...store.values.keys()]).toContain("polekit")
    expect(rig.lostBytes).toBe(0)
  })
})
