import { expect, test } from "vitest"
import { Buffer } from "../../../src/core/bytes/buffer"
import { settingsFault } from "../../../src/core/settings/record"
import { system } from "../../support/stored-settings"
import { bareUnit } from "../bare-unit"

function storedBy(profile, bytes) {
  const { send, unit } = bareUnit(profile)
  send(bytes)
  return unit.settings.record
}

test("stored line settings come before the configured ones, each by itself", () => {
  const line = { baud: 115200, format: "7E1" }
  const stored = storedBy("cd7220-escpos", system("B7"))
  expect(bareUnit("cd7220-escpos", { line }).unit.settings.line).toEqual(line)
  expect(bareUnit("cd7220-escpos", { line }, stored).unit.settings.line).toEqual({ baud: 19200, format: "7E1" })
})

test("the line is replaced only when it changes, so that the UART is left alone", () => {
  const { send, unit } = bareUnit("cd7220-cd5220")
  const { line } = unit.settings
  send(system("B0") + system("P1"))
  expect(unit.settings.line).toBe(line)
})

test("another product's stored settings do not take over a unit", () => {
  const stored = storedBy("cd7220-cd5220", system("C1") + system("B5"))
  expect(bareUnit("pd2200-epson", {}, stored).snapshot()).toMatchObject({
    profile: "pd2200-epson",
    serial: { baud: 9600 },
  })
  expect(bareUnit("wpd220-cd5220", {}, stored).snapshot().profile).toBe("wpd220-cd5220")
})

test("a record of another version or size gives the factory settings", () => {
  const stored = storedBy("cd7220-cd5220", system("B5"))
  expect(bareUnit("cd7220-cd5220", {}, stored.slice(0, 100)).unit.settings.line.baud).toBe(9600)
  stored.setAt(0, "u8", stored[0] + 1)
  expect(bareUnit("cd7220-cd5220", {}, stored).unit.settings.line.baud).toBe(9600)
})

test("a message keeps its first 200 characters, and leaves the other line's alone", () => {
  const stored = storedBy("cd7220-cd5220", system("L2LOW") + system(`L1${"x".repeat(199)}YZ`))
  const { send, wait, lines } = bareUnit("cd7220-cd5220", {}, stored)
  send(system("D\x08"))
  wait(200 * 210)
  expect(lines()).toEqual(["xxxxxxxxxY", "LOW".padStart(20)])
})

test("every glyph survives, from the first code to the last", () => {
  const glyphs = "\x05\x7f\x01\x02\x04\x08".repeat(224)
  const stored = storedBy("cd7220-cd5220", `\x1b&\x01\x20\xff${glyphs}\x1bs\x01`)
  const { send, snapshot } = bareUnit("cd7220-cd5220", {}, stored)
  send("\x1bd\x01 \xff")
  const dots = ["#....", "#....", "#....", "#...#", "#..#.", "#.#..", "##..."]
  expect(snapshot().glyphs).toEqual({ "0,0": dots, "0,1": dots })
})

test.each([
  [0, "Settings damaged"],
  [2, "Settings too new"],
])("a record of version %i is announced, and stays unsavable until the erase command", (version, notice) => {
  const { send, lines, unit } = bareUnit("cd7220-cd5220", { greeting: ["Hello"] }, Buffer.from([version]))
  expect(lines()).toEqual([notice, "Using the defaults"])
  send(`${system("L1Sale")}Total`)
  expect([lines()[0], settingsFault(unit.settings.record)]).toEqual(["Total", notice])
  send(system("\x071"))
  expect(settingsFault(unit.settings.record)).toBeUndefined()
})
