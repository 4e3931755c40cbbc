import { expect, test } from "vitest"
import { receive } from "../../../src/core/unit/router"
import { bareUnit, deviceBytes } from "../bare-unit"

test("a full printer queue stops the input, and nothing is lost when it empties", () => {
  const { send, printed, unit } = bareUnit("cd7220-escpos")
  const receipt = `\x1b=\x01${"0123456789\x1b".repeat(1000)}`
  const taken = send(receipt)
  expect(taken).toBeGreaterThan(4000)
  expect(taken).toBeLessThanOrEqual(unit.printer.queue.capacity)
  expect(send(receipt.slice(taken))).toBe(0)

  let paper = printed()
  while (paper.length < receipt.length && send(receipt.slice(paper.length)) > 0) paper += printed()
  expect(paper).toBe(receipt)
})

test("a full reply queue stops the input, so that no answer is cut short", () => {
  const { send, replied } = bareUnit("pdk229-emax")
  const taken = send("\x04".repeat(20))
  expect(taken).toBeLessThan(20)
  expect(replied()).toBe(" ".repeat(40 * taken))
})

test("a step is one command or one run", () => {
  const { unit } = bareUnit("cd7220-escpos")
  const bytes = deviceBytes("\x0cTEA\x1f$\x01\x02CAKE")
  expect([1, 2, 3, 4].map(steps => receive(unit, bytes, 0, bytes.length, steps))).toEqual([1, 4, 8, 12])
})

test("a new command set's table is built over several steps, but naming the one in force builds nothing", () => {
  const { unit, lines } = bareUnit("cd7220-cd5220")
  const bytes = deviceBytes("\x02\x05C1\x03A")
  expect(receive(unit, bytes, 0, bytes.length, 3)).toBe(5)
  const reached = Array.from({ length: 20 }, () => receive(unit, bytes, 5, bytes.length, 3))
  expect([reached[3], reached.at(-1)]).toEqual([5, 6])
  expect(receive(unit, bytes, 0, bytes.length, 2)).toBe(6)
  expect(lines()).toEqual(["A", ""])
})

test("printer data alone leaves the picture's revision alone", () => {
  const { send, unit } = bareUnit("cd7220-escpos")
  send("\x1b=\x01")
  const { revision } = unit.sides
  send("receipt")
  expect(unit.sides.revision).toBe(revision)
  send("\x1b=\x02A")
  expect(unit.sides.revision).toBeGreaterThan(revision)
})

test("the select command is found after a false start that overlaps it", () => {
  const { send, printed, lines } = bareUnit("pd2200-futaba")
  send("\x06!!\x01paper!!!\x02OK")
  expect(printed()).toBe("paper!")
  expect(lines()).toEqual(["OK", ""])
})

test("for a caller with time for one step, ending an effect is that step", () => {
  const { unit, lines } = bareUnit("cd7220-escpos", { greeting: ["Welcome"] })
  const bytes = deviceBytes("Tea")
  expect([receive(unit, bytes, 0, 3, 1), lines()]).toEqual([0, ["", ""]])
  expect([receive(unit, bytes, 0, 3, 1), lines()]).toEqual([3, ["Tea", ""]])
})
