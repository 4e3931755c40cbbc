import { describe, expect, test } from "vitest"
import { resolveConfiguration } from "../../image/devs-json/configuration"
import { Circuit } from "../../sim/models/circuit"
import { Microcontroller } from "../../sim/models/microcontroller"
import { Buffer } from "../../src/core/bytes/buffer"
import { padded, plugIn, screen, startedUnit } from "./bench"

const SALE = ["Coffee", "TOTAL 4.20"]

async function expectSale(unit) {
  await unit.send(screen(...SALE))
  await unit.wait(500)
  expect(unit.rig.screens[0].lines()).toEqual(padded(...SALE))
  expect(unit.rig.lostBytes).toBe(0)
}

describe.each([
  [1.8432, 14.7456],
  [14.7456, 1.8432],
])("with %f MHz in devs.json and %f fitted", (built, crystalMHz) => {
  const buildWrongly = ({ configuration }) => {
    for (const uart of [configuration.wiring.uart, configuration.wiring.pole?.uart ?? {}]) uart.crystalHz = built * 1e6
  }
  const pole = { type: "serial-pole", profile: "cd7220-escpos" }

  test.each([
    [{}, 1],
    [{}, 0.5],
    [{ uart: { bus: "i2c" }, panel: { type: "hd44780-pcf8574" } }, 0.5],
    [{ board: "esp32c3_supermini" }, 4],
    [{ panel: pole }, 1],
    [{ panel: { ...pole, port: "second-uart" } }, 1],
  ])("%j at speed %f shows a sale, and sends the till nothing", async (devsJson, speed) => {
    const unit = await startedUnit(
      { ...devsJson, uart: { ...devsJson.uart, crystalMHz } },
      speed,
      undefined,
      buildWrongly,
    )
    await expectSale(unit)
    expect(unit.till.received).toEqual([])
  })
})

test("a crystal that is neither leaves devs.json's in force, and the log says so", async () => {
  const unit = await startedUnit({}, 1, undefined, ({ rig }) => {
    for (const { settings } of rig.uart.channels) settings.crystalHz = 3_686_400
  })
  expect(unit.microcontroller.logged[0]).toContain("crystal 1843200 Hz assumed")
})

test.each(["none", { baud: 9600 }])(
  "with the printer %j, IRQ is let go after the till's ready line moves",
  async printer => {
    const unit = await startedUnit({ printer })
    const { irq } = resolveConfiguration({}).configuration.wiring.uart
    for (const ready of [false, true]) {
      unit.till.setReady(ready)
      await unit.wait(5)
      expect(unit.rig.readPin(irq)).toBe(true)
    }
  },
)

describe("an ESP32", () => {
  test("is rebooted by a loop of short transfers", async () => {
    const microcontroller = new Microcontroller(new Circuit(), { isEsp32: true })
    microcontroller.load(async ({ configureSpi, transferSpi }) => {
      configureSpi(19, 23, 18, 0, 4_000_000)
      for (const pair = Buffer.alloc(2); ; ) await transferSpi(pair, pair)
    })
    await microcontroller.runFor(4900)
    await expect(microcontroller.runFor(200)).rejects.toThrow("watchdog")
  })

  test.each([
    { board: "esp32_devkit_c" },
    { board: "esp32c3_supermini" },
    { board: "esp32c3_supermini", panel: { type: "pt6314-spi" } },
  ])("as %j feeds its watchdog and serves a PC on its USB", async devsJson => {
    const unit = plugIn(devsJson)
    unit.microcontroller.mainLoop.hostFramesPerSecond = 20
    await unit.wait(6000)
    await expectSale(unit)
    expect(unit.microcontroller.mainLoop.longestWaitMicros).toBeLessThan(50_000)
  })
})
