import fc from "fast-check"
import { describe, expect, test } from "vitest"
import { resolveConfiguration } from "../../image/devs-json/configuration"
import { PC437 } from "../../src/core/charset/pages"
import { profileIds } from "../../src/core/products/catalogue"
import { ASCII, fortyOf } from "../core/encoder/screens"
import { bytes, padded, plugIn, receipt, SELECT_DISPLAY, SELECT_PRINTER, screen } from "./bench"

const panel = (profile, more = {}) => ({ type: "serial-pole", profile, ...more })
const PATIENCE_MS = 2000
const GLANCE_MS = 10
const SALE = ["Tea", "TOTAL 4.20"]

async function withPole(devsJson) {
  const unit = plugIn(devsJson)
  const { pole } = unit.rig
  await unit.until(() => pole.isReady() && unit.till.unitReady)
  await unit.wait(20)
  const shows = async lines => {
    const isShown = () => String(pole.lines()) === String(padded(...lines))
    for (let ms = 0; ms < PATIENCE_MS && !isShown(); ms += GLANCE_MS) await unit.wait(GLANCE_MS)
    expect(pole.lines()).toEqual(padded(...lines))
  }
  return { ...unit, pole, shows }
}

test.each(profileIds().filter(profile => profile !== "led8"))("random screens appear on an old %s", async profile => {
  const { send, shows, rig } = await withPole({ line: { baud: 38400 }, panel: panel(profile, { baud: 57600 }) })
  const codeOf = character => (character < "\x7f" ? character.charCodeAt(0) : 0x80 + PC437.indexOf(character))
  const property = fc.asyncProperty(fortyOf(fc.constantFrom(...ASCII, ..."éÄñ£¥½█")), async cells => {
    await send(0x0b, cells.map(codeOf))
    await shows([cells.slice(0, 20).join(""), cells.slice(20).join("")])
  })
  await fc.assert(property, { seed: 20, numRuns: 3, endOnFailure: true })
  expect(rig.lostBytes).toBe(0)
})

test.each(["spi", "i2c"])("a second UART on %s leaves the printer its port", async bus => {
  const { send, shows, until, printer, pole } = await withPole({
    uart: { bus },
    printer: { baud: 19200 },
    panel: panel("pd2200-noritake", { port: "second-uart", baud: 2400, format: "7E1" }),
  })
  const printed = [...SELECT_PRINTER, ...receipt(2), ...SELECT_DISPLAY]
  await send(screen(...SALE), printed)
  await shows(SALE)
  await until(() => printer.received.length === printed.length)
  expect(printer.received).toEqual(printed)
  expect(pole.lostBytes).toBe(0)
})

test("only what changed is sent", async () => {
  const { send, shows, wait, pole } = await withPole({ panel: panel("pd1200-serial") })
  await send(screen(...SALE))
  await wait(500)
  const before = pole.received.length
  await send(bytes("\x1f$\x09\x027"))
  await shows(["Tea", "TOTAL 4.70"])
  await wait(500)
  expect(pole.received.slice(before)).toEqual([0x10, 28, 0x37])
})

test("a slow pole is at most two screens' time behind a fast till", async () => {
  const { send, shows, rig, till } = await withPole({
    line: { baud: 38400 },
    panel: panel("pd1200-serial", { baud: 1200 }),
  })
  const lines = count => Array(2).fill(String.fromCharCode(0x21 + count).repeat(20))
  for (let count = 0; count <= 90; count++) await send(0x0b, bytes(lines(count).join("")))
  await shows(lines(90))
  const screenMicros = (44 * 10 * 1e6) / 1200
  expect(rig.micros - till.lastSentAtMicros).toBeLessThan(2.2 * screenMicros)
})

test("a till that never pauses gets only a few pictures a second, which leaves time to decode", async () => {
  const { send, shows, pole } = await withPole({
    line: { baud: 38400 },
    panel: panel("pd1200-serial", { baud: 57600 }),
  })
  const letters = [...ASCII.slice(1)]
  const before = pole.received.length
  // A second's worth of bytes, in which each screen has a character of its own.
  await send(...letters.flatMap(letter => [0x0b, bytes(letter.repeat(40))]))
  await shows(Array(2).fill(letters.at(-1).repeat(20)))
  const sent = String.fromCharCode(...pole.received.slice(before))
  const pictures = letters.filter(letter => sent.includes(letter.repeat(20))).length
  expect(pictures).toBeGreaterThanOrEqual(5)
  expect(pictures).toBeLessThanOrEqual(8)
})

test("a pole that is switched on later catches up by itself", async () => {
  const { send, wait, pole } = await withPole({ panel: panel("pd2200-futaba") })
  pole.isOn = false
  await send(screen(...SALE), bytes("\x1fX\x02"))
  await wait(500)
  pole.display.powerCycle()
  pole.isOn = true
  await wait(5000)
  expect(pole.display.snapshot()).toMatchObject({ lines: padded(...SALE), brightness: 40, cursor: { visible: false } })
})

describe("devs.json", () => {
  test("gives the pole its profile's line unless told otherwise", () => {
    const lineOf = more => resolveConfiguration({ panel: panel("wincor-ba63", more) }).configuration.wiring.pole.line
    expect(lineOf({})).toEqual({ baud: 9600, format: "8O1" })
    expect(lineOf({ baud: 2400 })).toEqual({ baud: 2400, format: "8O1" })
  })

  const second = { port: "second-uart" }
  test.each([
    [{ panel: panel("led8"), printer: {} }, /"printer" and the old pole both need .* "second-uart"/],
    [{ panel: panel(undefined) }, /"panel.profile" is missing/],
    [{ panel: panel("led8"), doubleSided: true }, /Turn "doubleSided" off/],
    [{ panel: { baud: 2400 } }, /"panel.baud" is for an old pole/],
    [{ panel: panel("led8", { ...second, address: "0x4a" }) }, /"panel.address" is for a second UART on I2C/],
    [{ panel: panel("led8", second), uart: { bus: "i2c", address: "0x49" } }, /are both 0x49/],
    [{ panel: panel("led8", second), pins: { poleCs: 17 } }, /"pins.poleCs".*also the pin of "uartCs"/],
  ])("refuses %j", (devsJson, pattern) => {
    expect(() => resolveConfiguration(devsJson)).toThrow(pattern)
  })
})
