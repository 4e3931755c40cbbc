import { readdirSync, readFileSync } from "node:fs"
import { expect, test } from "vitest"
import { SettingsStore } from "../../sim/models/settings-store"
import { loadSettings, saveSettings } from "../../src/firmware/saved-settings"
import { bareUnit } from "../core/bare-unit"
import { ERASE, SHOW_MESSAGES, storeGlyphs, storeMessages, system } from "../support/stored-settings"

const idle = async () => {}
const hex = bytes => Buffer.from(bytes).toString("hex")

/** Powers a unit on from the store. */
async function start(store, profile = "cd7220-cd5220") {
  const saved = { store }
  const bare = bareUnit(profile, {}, await loadSettings(saved, idle))
  const save = (text = "") => {
    bare.send(text)
    return saveSettings(saved, bare.unit.settings.record, idle)
  }
  return { ...bare, save, record: () => hex(bare.unit.settings.record) }
}

async function storeAfter(...saves) {
  const store = new SettingsStore()
  const { save } = await start(store)
  for (const text of saves) await save(text)
  store.writes.length = 0
  return store
}

const SMALL = system("B7") + storeMessages("Old", "Older")
const FULL = storeMessages("a".repeat(200), "b".repeat(200)) + storeGlyphs("\x01\x02\x03\x04\x05")
const OTHER = system("B6") + storeMessages("c".repeat(200), "d".repeat(200)) + storeGlyphs("\x05\x04\x03\x02\x01")

test.each([
  ["the first save", [], FULL],
  ["a save that adds parts", [SMALL], FULL],
  ["a save into fresh copies", [FULL], OTHER],
  ["a save into used copies", [OTHER, FULL], OTHER],
  ["an erasure", [FULL], ERASE + SMALL],
])("a power cut at each step of %s leaves the old settings, and the next save works", async (_, earlier, change) => {
  const whole = await storeAfter(...earlier)
  const unit = await start(whole)
  const old = unit.record()
  await unit.save(change)
  expect(unit.record()).not.toBe(old)
  expect((await start(whole)).record()).toBe(unit.record())
  expect(whole.writes.length).toBeGreaterThan(1)

  for (let step = 0; step < whole.writes.length; step++) {
    const store = await storeAfter(...earlier)
    store.beforeWrite = () => {
      if (store.writes.length === step) throw new Error("power cut")
      return true
    }
    await expect((await start(store)).save(change)).rejects.toThrow("power cut")
    store.beforeWrite = () => true
    const restarted = await start(store)
    expect(restarted.record()).toBe(old)
    await restarted.save(change)
    expect((await start(store)).record()).toBe(unit.record())
  }
})

test("only changed parts are written, blank ones never, and the commit key last", async () => {
  const store = await storeAfter()
  const { save } = await start(store)
  await save(system("B7"))
  await save(system("B6"))
  expect(store.writes).toEqual(["polekit.0.1", "polekit", "polekit.0.2", "polekit"])
})

test("settings that the store has already cause no write, also after a power cycle", async () => {
  const store = await storeAfter(FULL)
  await (await start(store)).save(FULL)
  expect(store.writes).toEqual([])
})

test("a value that the store drops fails the save, and leaves the old settings", async () => {
  const store = await storeAfter(SMALL)
  const unit = await start(store)
  const old = unit.record()
  store.beforeWrite = () => store.writes.length < 2
  expect(await unit.save(FULL)).toBe(false)
  expect((await start(store)).record()).toBe(old)
})

test("a wrong bit in any byte of the store is noticed", async () => {
  const store = await storeAfter(SMALL)
  for (const value of store.values.values()) {
    for (let at = 0; at < value.length; at++) {
      value[at] ^= 1
      expect(hex(await loadSettings({ store }, idle))).toBe("00")
      value[at] ^= 1
    }
  }
})

test.each([
  ["a part is missing", "Settings damaged", values => values.delete("polekit.0.1")],
  ["the commit key is cut short", "Settings damaged", values => values.set("polekit", Uint8Array.of(1, 1))],
  ["a later version wrote them", "Settings too new", values => values.set("polekit", Uint8Array.of(2, 9, 9))],
])("if %s, the defaults apply and only the erase command overwrites", async (_, notice, spoil) => {
  const store = await storeAfter(SMALL)
  spoil(store.values)
  const { lines, snapshot, save } = await start(store)
  expect([lines()[0], snapshot().serial.baud]).toEqual([notice, 9600])
  await save(FULL)
  expect(store.writes).toEqual([])
  await save(ERASE + system("B6"))
  expect((await start(store)).snapshot()).toMatchObject({
    serial: { baud: 38400 },
    lines: Array(2).fill(" ".repeat(20)),
  })
})

test("a store that does not answer counts as damaged", async () => {
  const silent = { ...new SettingsStore(), exchange: async () => undefined }
  expect((await start(silent)).lines()[0]).toBe("Settings damaged")
})

test("the fixture of version 1 opens, with every field in its place", async () => {
  const folder = new URL("../fixtures/settings-v1/", import.meta.url)
  const store = new SettingsStore()
  for (const name of readdirSync(folder))
    store.values.set(name.replace(".bin", ""), readFileSync(new URL(name, folder)))

  const { lines, snapshot, send, wait } = await start(store, "pd1200-usb")
  expect(snapshot()).toMatchObject({ profile: "cd7220-cd5220", serial: { baud: 19200, format: "8E1" } })
  expect(lines()).toEqual(["Café Łódź", "Welcome"])
  send("#[")
  expect(lines()[0]).toBe("£[")
  send(SHOW_MESSAGES)
  wait(20 * 200)
  expect(lines()).toEqual(["Upper", "Lower"])
  send("\x1bd\x01\xff")
  expect(snapshot().glyphs["0,0"]).toEqual(["#....", "#....", "#....", "#...#", "#..#.", "#.#..", "##..."])
  send(system("C0"))
  send("\x04\x01D11\x17")
  wait(20 * 200)
  expect(lines()[0]).toBe("Layer")
})
