import { expect, test } from "vitest"
import { bareUnit } from "../bare-unit"

test("a self-test gives the line settings, shows all of ASCII at four brightnesses, and ends blank", () => {
  const { send, wait, snapshot, lines } = bareUnit("cd7220-escpos", { line: { baud: 19200, format: "7E1" } })
  send("OLD\x1f@")
  const pages = Array.from({ length: 6 }, () => {
    const page = snapshot()
    wait(1000)
    return page
  })
  expect(lines(pages[1])).toEqual(["Self-test", "19200 baud 7E1"])
  expect(pages.slice(2).map(page => page.brightness)).toEqual([25, 50, 75, 100])
  expect(new Set(pages.slice(2).flatMap(page => [...page.lines.join("")])).size).toBe(94)
  expect(lines()).toEqual(["", ""])
})

test("the host's next byte ends it and is not lost", () => {
  const { send, lines } = bareUnit("cd7220-dsp800")
  send("\x04\x01@\x17TEA")
  expect(lines()).toEqual(["TEA", ""])
})

test("the IEE's runs on, deaf to everything but ESC @", () => {
  const { send, wait, lines, replied } = bareUnit("pdk229-iee")
  send("\x1f@")
  wait(61_000)
  send("\x14\x01TEA")
  expect([lines()[0], replied()]).toEqual(["Self-test", ""])
  send("\x1b@OK")
  expect(lines()).toEqual(["OK", ""])
})

test("the IEE's Epson mode signals busy meanwhile, and keeps its clock", () => {
  const { send, wait, unit, lines } = bareUnit("pdk229-epson")
  send("\x1fT\x09\x1e\x1f@")
  expect(unit.busy).toBe(true)
  wait(6000)
  expect(unit.busy).toBe(false)
  send("\x1fU")
  expect(lines()[1].trim()).toBe("09:30:06")
})
