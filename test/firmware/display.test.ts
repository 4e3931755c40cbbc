import { describe, expect, it } from "vitest"
import { BOARDS } from "../../boards/catalogue"
import { PANEL_TYPES } from "../../boards/parts"
import { bytes, padded, plugIn, screen, startedUnit } from "./bench"

const SALE = ["Coffee          2.40", "Total           2.40"]
const FAST = { baud: 115200 }

async function expectSale({ rig, panelModel, send, wait }) {
  await send(screen("Tea", "1.90"), screen(...SALE))
  await wait(150)
  expect(panelModel.lines()).toEqual(SALE)
  expect(rig.lostBytes).toBe(0)
}

describe("a sale reaches the screen", () => {
  const pairings = BOARDS.flatMap(({ id }) => PANEL_TYPES.map(type => [id, type]))
  it.each(pairings)("on %s with %s", async (board, type) => {
    await expectSale(await startedUnit({ board, panel: { type } }))
  })

  const uarts = ["spi", "i2c"].flatMap(bus => [1.8432, 14.7456].map(crystalMHz => ({ bus, crystalMHz })))
  describe.each([0.5, 1, 8])("on a chip %f times as fast as an RP2040", speed => {
    it.each(uarts)("with the UART on $bus at $crystalMHz MHz", async uart => {
      await expectSale(await startedUnit({ uart }, speed))
    })
  })

  it.each(["7N1", "8E1", "7E1", "8O1", "7O1"])("in %s", async format => {
    await expectSale(await startedUnit({ line: { baud: 19200, format } }))
  })

  it("at 300 baud, whose divisor takes both registers", async () => {
    await expectSale(await startedUnit({ line: { baud: 300 }, uart: { crystalMHz: 14.7456 } }))
  })

  it("with the UART at another I2C address", async () => {
    await expectSale(await startedUnit({ uart: { bus: "i2c", address: "0x4d" } }))
  })

  it.each(PANEL_TYPES)("on both sides of a double-sided %s", async type => {
    const unit = await startedUnit({ doubleSided: true, panel: { type } })
    await expectSale(unit)
    expect(unit.rig.panelModels.map(panelModel => panelModel.lines())).toEqual([SALE, SALE])
  })

  it("after a restart that left the UART in another bank, with other settings", async () => {
    const unit = plugIn({ printer: {} })
    const leftOver = { EFR: 0xd0, MCR: 0x84, IER: 0x0f, EFCR: 0x06, DLH: 9, LCR: 0xbf }
    for (const channel of unit.rig.uart.channels) Object.assign(channel.settings.values, leftOver)
    await unit.wait(100)
    await expectSale(unit)
  })

  it("but not from a till at another rate", async () => {
    const { rig, till, panelModel, send, wait } = await startedUnit()
    till.line = { baud: 19200, format: "8N1" }
    await send(screen(...SALE))
    await wait(100)
    expect(panelModel.lines()).not.toEqual(SALE)
    expect(rig.lostBytes).toBe(screen(...SALE).length)
  })
})

describe("at start-up", () => {
  it("takes a waiting till's bytes before the panel is ready", async () => {
    const { rig, panelModel, send, wait } = plugIn({ line: FAST })
    await send(screen(...SALE))
    expect(panelModel.isReady()).toBe(false)
    await wait(300)
    expect([panelModel.lines(), rig.lostBytes]).toEqual([SALE, 0])
  })

  it("shows the greeting until the first byte", async () => {
    const { panelModel, send, wait } = await startedUnit({ greeting: ["WELCOME", "TO OUR SHOP"] })
    expect(panelModel.lines().map(line => line.trim())).toEqual(["WELCOME", "TO OUR SHOP"])
    await send(bytes("Tea"))
    await wait(50)
    expect(panelModel.lines()).toEqual(padded("Tea", ""))
  })
})

describe("under a flood with no handshake", () => {
  const totals = Array.from({ length: 500 }, (_, sale) => screen(`Item ${sale}`, `Total ${sale * 37}`))

  it.each(["hd44780-parallel", "hd44780-74hc595", "pt6314-spi"])("%s keeps showing new sales", async type => {
    const { rig, till, panelModel, wait } = await startedUnit({ line: FAST, panel: { type } })
    till.obeysHandshake = false
    till.send(totals.flat())
    // At this rate the unit only listens to the start of a burst.
    await wait(100)
    while (till.unsentBytes > 0) {
      const before = panelModel.changedAtMicros
      await wait(100)
      expect(panelModel.changedAtMicros).toBeGreaterThan(before)
    }
    await wait(100)
    expect([panelModel.lines(), rig.lostBytes]).toEqual([padded("Item 499", "Total 18463"), 0])
  })
})

it("runs timed effects while the line is quiet", async () => {
  const { panelModel, send, until, wait } = await startedUnit({ profile: "cd7220-cd5220" })
  await send(bytes("\x1bQDFresh bread every morning\r"))
  await until(() => panelModel.lines()[0] === "Fresh bread every mo")
  await until(() => panelModel.lines()[0] !== "Fresh bread every mo")
  await wait(30)
  expect(panelModel.lines()[0]).toBe("resh bread every mor")
})
