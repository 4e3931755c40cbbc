import { expect, test } from "vitest"
import { SettingsStore } from "../../sim/models/settings-store"
import { system } from "../support/stored-settings"
import { bytes, padded, receipt, SELECT_DISPLAY, SELECT_PRINTER, screen, startedUnit } from "./bench"

const LONG_RECEIPT_MS = 36_000
const ERASE_MICROS = 250_000

const command = text => bytes(system(text))

test.each(["spi", "i2c"])("a stored baud rate is in force after a power cycle, over %s", async bus => {
  const devsJson = { uart: { bus } }
  const { send, wait, store } = await startedUnit(devsJson)
  await send(command("B7"))
  await wait(1000)

  const next = await startedUnit(devsJson, 1, store)
  next.till.line = { baud: 19200, format: "8N1" }
  await next.send(screen("Faster", ""))
  await next.wait(200)
  expect(next.panelModel.lines()).toEqual(padded("Faster", ""))
})

test("a run of commands makes one save, in the next pause, and repeating it makes none", async () => {
  const { send, wait, store } = await startedUnit()
  const sale = async () => {
    for (const text of ["C1", "S2", "L1Hello"]) {
      await send(command(text))
      await wait(200)
    }
  }
  await sale()
  expect(store.writes).toEqual([])
  await wait(600)
  expect(store.writes).toEqual(["polekit.0.1", "polekit"])
  await sale()
  await wait(600)
  expect(store.writes).toHaveLength(2)
})

test("a till that never pauses gets its save too, and is held while the flash is erased", async () => {
  const line = { baud: 4800 }
  const { rig, till, printer, wait, store } = await startedUnit({ line, printer: {} })
  till.overshoot = 16
  let unsentAtSave = 0
  store.beforeWrite = () => {
    unsentAtSave = till.unsentBytes
    rig.advanceTo(rig.micros + ERASE_MICROS)
    return true
  }
  const printed = [...SELECT_PRINTER, ...receipt(250), ...SELECT_DISPLAY]
  till.send([...command("S2"), ...printed])
  await wait(LONG_RECEIPT_MS)
  expect(unsentAtSave).toBeGreaterThan(0)
  expect(till.holds).toBeGreaterThan(0)
  expect([rig.lostBytes, printer.received]).toEqual([0, printed])
})

test("a store that fails is named on the screen and left alone", async () => {
  const store = new SettingsStore()
  let attempts = 0
  store.beforeWrite = () => attempts++ < 0
  const { send, wait, panelModel } = await startedUnit({}, 1, store)
  await send(command("S2"))
  await wait(1000)
  expect(panelModel.lines()).toEqual(padded("Settings not saved", "Flash full or worn"))
  await send(command("S3"), screen("Total", "#4"))
  await wait(1000)
  expect([attempts, panelModel.lines()[0]]).toEqual([1, "Total".padEnd(20)])
})
