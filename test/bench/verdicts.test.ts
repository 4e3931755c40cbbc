import { expect, test } from "vitest"
import { ROWS, STREAM } from "../../bench/rows"
import { failsRequirement, judgeHeap, judgeRow } from "../../bench/verdicts"

const trial = { uart: "spi", panel: "hd44780-parallel", baud: 38400, profile: "cd7220-escpos" }
const good = { trial, updatesPerSecond: 12, screenMs: 40 }
const fails = (row, ...results) => judgeRow(row, results).some(failsRequirement)

test("one trial is enough to fail a requirement", () => {
  expect(fails(STREAM, good, { trial, screenMs: 100 })).toBe(false)
  expect(fails(STREAM, good, { ...good, fault: "lost 1 bytes" })).toBe(true)
  expect(fails(STREAM, good, { ...good, updatesPerSecond: 9.9 })).toBe(true)
  expect(fails(STREAM, good, { ...good, screenMs: 100.1 })).toBe(true)
})

test.each([{ baud: 115200 }, { uart: "i2c" }, { panel: "hd44780-pcf8574" }])(
  "a miss with %j is only a goal",
  change => {
    const [verdict] = judgeRow(STREAM, [{ trial: { ...trial, ...change }, fault: "lost 9 bytes" }])
    expect(verdict.targets).toEqual([{ level: "goal", text: "all", met: false }])
  },
)

test("a figure between requirement and goal meets one and misses the other", () => {
  const latency = ROWS.find(({ measure }) => measure === "latency")
  const [, verdict] = judgeRow(latency, [{ trial, screenMs: 20 }])
  expect(verdict.targets.map(({ level, met }) => `${level} ${met}`)).toEqual(["required true", "goal false"])
})

test("the heap is judged at its lowest", () => {
  const heaps = (...sizes) => judgeHeap(sizes.map(lowestFreeHeap => ({ trial, lowestFreeHeap })))
  expect(heaps(30_000, 16_384).some(failsRequirement)).toBe(false)
  expect(heaps(30_000, 16_380).some(failsRequirement)).toBe(true)
})
