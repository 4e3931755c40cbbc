import { expect, test } from "vitest"
import { bareUnit } from "../bare-unit"

const frame = body => `\x04\x01${body}\x17`
const layer = (number, upper, lower) => frame("C1X") + upper + frame("PE") + lower + frame(`S${number}`)

function playing(command) {
  const saver = bareUnit("cd7220-dsp800")
  saver.send(frame("I2") + layer(1, "[one", "two") + layer(3, "three", "four"))
  const display = bareUnit("cd7220-dsp800", {}, saver.unit.settings.record)
  display.send(frame(command))
  return ms => {
    display.wait(ms)
    return display.lines()
  }
}

test("layers keep their characters over a power cycle, and scroll side by side", () => {
  expect(playing("D51")(200 * 23)).toEqual(["e                thr", "                 fou"])
  expect(playing("D51")(200 * 20)).toEqual(["Äone", "two"])
})

test("upward, the first line follows the last", () => {
  const after = playing("D52")
  expect([after(0), after(1000), after(3000), after(1000), after(1000)]).toEqual([
    ["", ""],
    ["", "Äone"],
    ["three", "four"],
    ["four", "Äone"],
    ["Äone", "two"],
  ])
})

test("both ways take turns", () => {
  const after = playing("D13")
  expect([after(4000), after(4000), after(1000), after(1000), after(5000)]).toEqual([
    ["Äone", "two"],
    ["", ""],
    ["", "Äone"],
    ["Äone", "two"],
    ["Äone", "two"],
  ])
})

test("a layer that was never stored is blank", () => {
  expect(playing("D21")(4000)).toEqual(["", ""])
})
