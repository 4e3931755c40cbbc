import { describe, expect, test } from "vitest"
import { resolveConfiguration } from "../../image/devs-json/configuration"
import { SettingsStore } from "../../sim/models/settings-store"
import { watchLed } from "../support/led"
import { padded, plugIn, screen, startedUnit } from "./bench"

const BACKPACK = { panel: { type: "hd44780-pcf8574" } }

/** The whole counts that the LED gives in this time. The first and last may have been cut. */
async function countsOf(unit, ms, devsJson = {}) {
  const led = watchLed(unit.rig, resolveConfiguration(devsJson).configuration.wiring.led)
  await unit.wait(ms)
  return [...new Set(led.counts().slice(1, -1))].sort()
}

const lastLine = unit => unit.microcontroller.logged.at(-1)

function withoutBackpack({ rig }) {
  const backpack = rig.chips.at(-1)
  const { i2cStart } = backpack
  rig.plugBackpack = isPlugged => Object.assign(backpack, { i2cStart: isPlugged ? i2cStart : undefined })
  rig.plugBackpack(false)
}

describe.each(["pico", "esp32_devkit_c", "esp32c3_supermini"])("the LED of %s", board => {
  test("beats while all is well, and is mostly dark", async () => {
    const unit = await startedUnit({ board })
    expect(await countsOf(unit, 7000, { board })).toEqual([1])
    const { pin, litWhenHigh } = resolveConfiguration({ board }).configuration.wiring.led
    await unit.until(() => unit.rig.level(pin) === litWhenHigh)
    await unit.wait(200)
    expect(unit.rig.level(pin)).toBe(!litWhenHigh)
  })
})

test("the LED flickers for a till's bytes, and the log says once that the till was heard", async () => {
  const unit = await startedUnit()
  const led = watchLed(unit.rig, resolveConfiguration({}).configuration.wiring.led)
  await unit.send(...Array(50).fill(screen("Coffee", "TOTAL 4.20")))
  expect(led.counts()[0]).toBeGreaterThan(8)
  await unit.wait(1000)
  const line = "polekit 0.1.0: cd7220-escpos, 9600 8N1, crystal 1843200 Hz measured, till"
  expect(unit.microcontroller.logged).toEqual([`${line} silent`, `${line} heard`])
})

test("a Pico W, whose LED is on its radio, still logs", async () => {
  const unit = await startedUnit({ board: "pico_w" })
  expect([unit.rig.level(25), lastLine(unit)]).toEqual([undefined, expect.stringMatching(/till silent$/)])
})

test("no UART is two blinks, until it answers", async () => {
  const unit = await startedUnit({}, 1, undefined, ({ rig }) => Object.assign(rig.uart, { isFitted: false }))
  expect(await countsOf(unit, 9000)).toEqual([2])
  expect(lastLine(unit)).toMatch(/Hz assumed, till silent; FAULT: no UART$/)
  unit.rig.uart.isFitted = true
  await unit.wait(3000)
  expect(await countsOf(unit, 7000)).toEqual([1])
  expect(lastLine(unit)).toMatch(/Hz measured, till silent$/)
})

test("no I2C panel is three, at power-on or later", async () => {
  const unit = plugIn(BACKPACK, 1, undefined, withoutBackpack)
  expect(await countsOf(unit, 12_000)).toEqual([3])
  expect(lastLine(unit)).toMatch(/silent; FAULT: no panel$/)
  unit.rig.plugBackpack(true)
  await unit.wait(1000)
  expect(lastLine(unit)).toMatch(/silent$/)
  unit.rig.plugBackpack(false)
  await unit.wait(1000)
  expect(lastLine(unit)).toMatch(/FAULT: no panel$/)
})

test("so is an old pole's own UART", async () => {
  let second
  const panel = { type: "serial-pole", profile: "cd7220-escpos", port: "second-uart" }
  const unit = plugIn({ panel }, 1, undefined, ({ rig }) => {
    second = Object.assign(
      rig.chips.findLast(chip => "isFitted" in chip),
      { isFitted: false },
    )
  })
  await unit.wait(1000)
  expect(lastLine(unit)).toMatch(/silent; FAULT: no panel$/)
  second.isFitted = true
  await unit.wait(1000)
  expect(lastLine(unit)).toMatch(/silent$/)
})

test.each([{ baud: 2400 }, { baud: 19200 }, { baud: 115200 }, { format: "8E1" }])(
  "a till set to %j is four, for ten seconds",
  async line => {
    const unit = await startedUnit()
    unit.till.line = { ...unit.till.line, ...line }
    await unit.send(screen("Coffee and a roll", "TOTAL 4.20"), screen("Thank you", "CHANGE 0.80"))
    await unit.wait(500)
    expect(lastLine(unit)).toMatch(/till heard; FAULT: framing errors$/)
    expect(await countsOf(unit, 9400)).toEqual([4])
    await unit.wait(500)
    expect(lastLine(unit)).toMatch(/till heard$/)
  },
)

test("automatic baud's search is no fault", async () => {
  const unit = await startedUnit({ line: { baud: "auto" } })
  unit.till.line = { baud: 2400, format: "8N1" }
  for (let sale = 0; sale < 8; sale++) {
    await unit.send(screen("Coffee and a roll", "TOTAL 4.20"))
    await unit.wait(300)
  }
  expect(unit.panelModel.lines()).toEqual(padded("Coffee and a roll", "TOTAL 4.20"))
  expect(unit.microcontroller.logged.join()).not.toContain("FAULT")
})

test("damaged settings are five, and two faults take turns", async () => {
  const store = new SettingsStore()
  store.values.set("polekit", Uint8Array.of(1, 2, 3))
  const unit = plugIn(BACKPACK, 1, store, withoutBackpack)
  expect(await countsOf(unit, 16_000)).toEqual([3, 5])
  expect(lastLine(unit)).toMatch(/; FAULT: no panel; FAULT: settings damaged$/)
})
