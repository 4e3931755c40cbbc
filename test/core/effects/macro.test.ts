import { expect, test } from "vitest"
import { bareUnit } from "../bare-unit"

const define = body => `\x1f:${body}\x1f:`
const run = (characterPause, endPause) => `\x1f^${String.fromCharCode(characterPause, endPause)}`
const YEAR_MS = 365 * 24 * 3600 * 1000

test("a macro of exactly 80 bytes is kept", () => {
  const { send, lines } = bareUnit("cd7220-escpos")
  send(define(`${"\x00".repeat(78)}OK`) + run(0, 0))
  expect(lines()).toEqual(["OK", ""])
})

test("an 81st byte that only looked like the end leaves no macro, and the next byte counts", () => {
  const { send, lines } = bareUnit("cd7220-escpos")
  send(`\x1f:${"x".repeat(80)}\x1fA${run(0, 0)}B`)
  expect(lines()).toEqual(["AB", ""])
})

test("a character with a mark has its pause too, and a command's arguments have none", () => {
  const { send, wait, lines } = bareUnit("cd7220-escpos")
  send(define("\x1fE\x41\x1f.1\x1f,23") + run(5, 100))
  wait(150)
  expect(lines()).toEqual(["12", ""])
})

test("a macro cannot select the printer, run itself or start a self-test", () => {
  const { send, wait, lines, printed } = bareUnit("cd7220-escpos")
  send(define(`\x0c\x1b=\x01${run(0, 0)}\x1f@OK`) + run(0, 10))
  wait(2000)
  expect([lines(), printed()]).toEqual([["OK", ""], ""])
})

test("a macro replies in its first pass only, so the till can still end it", () => {
  const { send, wait, lines, replied } = bareUnit("epson-dm-d110")
  send(define("\x1f(E\x02\x00\x04\x0c") + run(0, 1))
  wait(5000)
  expect(send("OK")).toBe(2)
  expect([lines(), replied()]).toEqual([["OK", ""], "W$\x1f00000100\x00"])
})

test("a macro asks for a save in its first pass only", () => {
  const { unit, send, wait } = bareUnit("cd7220-escpos")
  send(define("\x02\x05S1\x03A\x02\x05S2\x03B") + run(50, 0))
  wait(1500)
  expect(unit.settings.revision).toBe(2)
  wait(60_000)
  expect(unit.settings.revision).toBe(2)
})

test("a macro that ends halfway through a command does not eat the host's bytes", () => {
  const { send, lines } = bareUnit("pdk229-epson")
  send(define("\x1f$\x01") + run(1, 1))
  send("OK")
  expect(lines()).toEqual(["OK", ""])
})

test("a year's wait is no more work than a minute's, and ends where playing it all would", () => {
  const start = () => {
    const display = bareUnit("cd7220-escpos")
    display.send(define("ABC") + run(5, 4))
    return display
  }
  const passMs = 500
  const [year, minute, stepped] = [start(), start(), start()]
  expect(year.wait(YEAR_MS + 7 * passMs)).toBe(minute.wait(60_000 + 7 * passMs))
  for (let pass = 0; pass < 127; pass++) stepped.wait(passMs)
  expect(year.snapshot()).toEqual(stepped.snapshot())
})
