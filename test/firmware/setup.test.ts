import { expect, test } from "vitest"
import { greet } from "../../client/setup/client"
import { SettingsStore } from "../../sim/models/settings-store"
import { PREAMBLE } from "../../src/core/setup/packet"
import { backUp, EVERY_SETTING, restore, wireTo } from "../support/setup-wire"
import { bytes, padded, receipt, SELECT_DISPLAY, SELECT_PRINTER, screen, startedUnit } from "./bench"

async function unitOnWire(devsJson, store = new SettingsStore()) {
  const unit = await startedUnit(devsJson, 1, store)
  return { ...unit, wire: wireTo(unit.till, unit.wait) }
}

test.each([
  ["over SPI", { line: { baud: 115200 } }],
  ["over I2C", { uart: { bus: "i2c" }, line: { baud: 38400 } }],
  ["with seven data bits", { line: { baud: 38400, format: "7O1" } }],
  ["as auto", { profile: "auto", line: { baud: 38400 } }],
])("settings restored %s are confirmed at the old rate, and outlast the power", async (_, devsJson) => {
  const first = await unitOnWire(devsJson)
  await restore(first.wire, EVERY_SETTING)
  first.till.line = EVERY_SETTING.line
  await first.wait(100)
  await first.send(bytes("\x1bQANew\r"))
  await first.wait(200)
  expect([first.panelModel.lines(), first.rig.lostBytes]).toEqual([padded("New", ""), 0])

  const next = await unitOnWire(devsJson, first.store)
  next.till.line = EVERY_SETTING.line
  expect(await backUp(next.wire)).toEqual(EVERY_SETTING)
})

test("a backup in the middle of a receipt leaves nothing on the screen or the paper", async () => {
  const { wire, send, wait, panelModel, printer } = await unitOnWire({
    line: { baud: 38400 },
    printer: { baud: 38400 },
  })
  const printed = [...SELECT_PRINTER, ...receipt(4), ...SELECT_DISPLAY]
  await send(screen("Total", "4.20"), printed.slice(0, 100))
  await wait(100)
  expect(await backUp(wire)).toEqual({ version: 1 })
  await send(printed.slice(100))
  await wait(200)
  expect([panelModel.lines(), printer.received]).toEqual([padded("Total", "4.20"), printed])
})

test("printer data that begins like the preamble after a pause is printed whole", async () => {
  const { send, wait, printer } = await unitOnWire({ printer: {} })
  const parts = [SELECT_PRINTER, [...PREAMBLE].slice(0, -1), [...[...PREAMBLE].slice(0, -1), ...receipt(1)]]
  for (const part of parts) {
    await send(part)
    await wait(900)
  }
  expect(printer.received).toEqual(parts.flat())
})

test("a store that fails is reported to the desktop", async () => {
  const store = new SettingsStore()
  store.beforeWrite = () => false
  const { wire } = await unitOnWire({ line: { baud: 38400 } }, store)
  await expect(restore(wire, { greeting: ["Hello"] })).rejects.toThrow(/could not save to its flash/)
})

test.each([2400, 9600, 19200, 38400, 115200])(
  "a unit that is searching for the baud rate answers at %i",
  async baud => {
    const { wire, till, panelModel, wait } = await unitOnWire({ line: { baud: "auto" }, greeting: ["Hello"] })
    till.line = { baud, format: "8N1" }
    expect(await greet(wire)).toMatchObject({ line: till.line, canFindBaud: true })
    expect((await backUp(wire)).line).toEqual({ baud: "auto", format: "8N1", foundBaud: baud })
    await wait(2000)
    expect(panelModel.lines()).toEqual(padded("Hello", ""))
  },
)

test.each([
  [{ baud: 300, format: "8N1" }, "8N1"],
  [{ baud: 9600, format: "7E1" }, "8N1"],
  [{ baud: 9600, format: "7O1" }, "8N1"],
])("a unit at %j answers a port at %s", async (line, format) => {
  const { wire, till } = await unitOnWire({ line })
  till.line = { ...line, format }
  expect(await greet(wire, 1)).toMatchObject({ line })
})

test("switches still come first after a change", async () => {
  const { wire, till } = await unitOnWire({ switches: { baud: [38400, 2400] } })
  till.line = { baud: 38400, format: "8N1" }
  expect(await restore(wire, { line: { baud: 300, format: "7E1" } })).toMatchObject({
    line: { baud: 38400, format: "7E1" },
  })
})
