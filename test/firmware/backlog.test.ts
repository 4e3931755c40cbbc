import { describe, expect, it } from "vitest"
import { createQueue } from "../../src/core/bytes/queue"
import { Left } from "../../src/drivers/panel"
import { createRepainter } from "../../src/firmware/repaints"
import { bareUnit } from "../core/bare-unit"
import { bytes, padded, screen, startedUnit } from "./bench"

describe("behind a till that clears and rewrites", () => {
  function paintedUnit() {
    const { unit, send } = bareUnit("cd7220-escpos")
    const input = createQueue(16)
    let isStale = false
    let shown = ""
    const panel = {
      invalidate: () => {
        isStale = true
      },
      paint: async ({ cells }) => {
        if (isStale) shown = String.fromCharCode(...Array.from({ length: 40 }, (_, cell) => cells[cell])).trimEnd()
        isStale = false
        return Left.Nothing
      },
    }
    const paint = createRepainter(unit.sides, [panel], input)
    const repaint = async backlog => {
      input.count = backlog
      await paint(0, 1, async () => false)
      return shown
    }
    return { send, repaint }
  }

  it.each([
    ["a clear", "\x0c"],
    ["a reset and a clear", "\x1b@\x0c"],
  ])("a repaint shows the screen from before %s, and the live one once the backlog is gone", async (_, clear) => {
    const { send, repaint } = paintedUnit()
    send(`${clear}Tea 1.90${clear}Cof`)
    expect(await repaint(8)).toBe("Tea 1.90")
    expect(await repaint(0)).toBe("Cof")
  })

  it("the old screen lasts one repaint, even if the backlog stays", async () => {
    const { send, repaint } = paintedUnit()
    send("\x0cTea 1.90\x0cThank you")
    expect([await repaint(8), await repaint(8)]).toEqual(["Tea 1.90", "Thank you"])
  })

  it("a screen that was cleared before the last repaint never comes back", async () => {
    const { send, repaint } = paintedUnit()
    send("\x0cTea 1.90\x0cCof")
    expect(await repaint(0)).toBe("Cof")
    send("fee")
    expect(await repaint(8)).toBe("Coffee")
  })

  it("a repaint that the till's last bytes have outdated is given up, but only that one", async () => {
    const { unit } = bareUnit("cd7220-escpos")
    const input = Object.assign(createQueue(16), { count: 8 })
    const paint = createRepainter(unit.sides, [{ invalidate: () => {}, paint: async () => Left.Picture }], input)
    const quiet = async () => false
    const goesOn = []
    for (const isIdle of [undefined, undefined, quiet, quiet, quiet]) goesOn.push(await paint(0, 1, isIdle))
    expect(goesOn).toEqual([true, true, false, true, true])
  })

  it.each([
    ["goes on while the till sends", undefined, true],
    ["ends the repaint when a pause is over", async () => false, false],
  ])("a panel's upkeep %s", async (_, isIdle, goesOn) => {
    const panel = { invalidate: () => {}, paint: async () => Left.Upkeep }
    const paint = createRepainter(bareUnit("cd7220-escpos").unit.sides, [panel], createQueue(16))
    expect(await paint(0, 1, isIdle)).toBe(goesOn)
  })

  it("a costly picture is put off while the till sends, and no longer", async () => {
    const { unit, send } = bareUnit("cd7220-escpos")
    const begun = []
    let now = 0
    const panel = { busyPictureMs: 150, invalidate: () => begun.push(now), paint: async () => Left.Nothing }
    const paint = createRepainter(unit.sides, [panel], createQueue(16))
    for (now of [1000, 1100, 1200, 1300]) {
      send("x")
      await paint(now, 1)
    }
    for (now of [1310, 1320]) await paint(now, 1, async () => true)
    expect(begun).toEqual([1000, 1200, 1310])
  })

  it("the screen holds whole screens, and ends on the last", async () => {
    const { rig, till, panelModel, wait } = await startedUnit({ line: { baud: 38400 } })
    const sales = Array.from({ length: 100 }, (_, item) => padded(`Item ${item}`, `Total ${item}.00 EUR`))
    till.send(sales.flatMap(sale => screen(...sale)))
    await wait(150)
    const seen = new Set()
    while (till.unsentBytes) {
      const lines = panelModel.lines()
      expect(lines.join()).toMatch(/^Item \d+ +,Total \d/)
      if (sales.some(sale => sale.join() === lines.join())) seen.add(lines.join())
      await wait(10)
    }
    expect(seen.size).toBeGreaterThanOrEqual(9)
    await wait(100)
    expect(panelModel.lines()).toEqual(sales.at(-1))
    expect(rig.lostBytes).toBe(0)
  })
})

// The UART leaves a few bytes in its FIFO while 64 are queued, and the loop listens to a burst for up to 100 ms.
it("the last bytes of a burst at 115,200 reach the screen without waiting out the listening time", async () => {
  const { rig, panelModel, send, until, wait } = await startedUnit({ line: { baud: 115200 } })
  for (let length = 65; length <= 100; length++) {
    // The burst begins during a repaint, or else the desktop would decode it as fast as it came.
    await send(screen("x".repeat(20), "y".repeat(19)))
    await until(() => panelModel.lines()[0].startsWith("x"))
    const ending = screen("Burst of", `${length}`)
    await send(bytes(" ".repeat(length - ending.length)), ending)
    await wait(40)
    expect(panelModel.lines()).toEqual(padded("Burst of", `${length}`))
    await wait(150)
  }
  expect(rig.lostBytes).toBe(0)
})
