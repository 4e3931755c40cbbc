import { beforeAll, describe, expect, test } from "vitest"
import { openEngine } from "../../../sim/engines/open-engine"
import { play } from "../../../sim/engines/play"
import { clockAfter, DAY_MS, MARKS_MS, START_CLOCK } from "../../support/clock"
import { latin1 } from "../../support/sales"
import { SHOW_MESSAGES, storeMessages } from "../../support/stored-settings"
import { bareUnit } from "../bare-unit"

const YEAR_MS = 365 * DAY_MS
const LAYERS = "One\x04\x01S1\x17Two\x04\x01S2\x17\x04\x01D3"
const macro = (text, characterUnits, endUnits) =>
  `\x1f:${text}\x1f:\x1f^${String.fromCharCode(characterUnits, endUnits)}`

/** A name, a profile, the bytes that start it, and the time after which it repeats. */
const EFFECTS = [
  ["a clock", "cd7220-escpos", START_CLOCK, DAY_MS],
  ["a marquee", "cd7220-cd5220", "\x1bQDOPEN ALL DAY\r", 32 * 200],
  ["stored messages", "cd7220-escpos", storeMessages("Upper", "Lower") + SHOW_MESSAGES, 25 * 200],
  ["slides", "logic-ld9000", "\x1b\x15One\x1cTwo\r", 56 * 250],
  ["layers sideways", "cd7220-dsp800", `${LAYERS}1\x17`, 60 * 200],
  ["layers upward", "cd7220-dsp800", `${LAYERS}2\x17`, 4000],
  ["a repeating self-test", "pdk229-iee", "\x1f@", 6000],
]
const MACRO = ["a macro", "cd7220-escpos", macro("ABC", 5, 4), 40 * 500]

describe.each(["core", "vm"])("on the %s engine", name => {
  let engine
  beforeAll(async () => {
    engine = await openEngine(name)
  })

  /** The lines each half second for four seconds, the first of them this long after the start. */
  async function filmFrom(profile, text, ms) {
    const unit = await engine.start({ profile })
    await unit.write(latin1(text))
    await unit.wait(ms)
    const frames = []
    for (; frames.length < 8; await unit.wait(500)) frames.push((await unit.snapshot()).lines.join("\n"))
    return frames
  }

  describe.each(MARKS_MS)("across %i ms", markMs => {
    test.each([...EFFECTS, MACRO])(
      "%s: the frames are those of the second round",
      async (_, profile, text, periodMs) => {
        const fromMs = markMs - 2000
        const frames = await filmFrom(profile, text, fromMs)
        expect(frames).toEqual(await filmFrom(profile, text, periodMs + (fromMs % periodMs)))
        expect(new Set(frames).size).toBeGreaterThan(1)
      },
    )

    test("a clock that is not shown keeps time", async () => {
      const steps = [
        { bytes: latin1(`${START_CLOCK}\x0c`) },
        { wait: markMs - 1 },
        { wait: 1001 },
        { bytes: latin1("\x1fU") },
      ]
      const { lines } = await play(engine, { profile: "epson-dm-d110" }, steps)
      expect(lines[1].trim()).toBe(clockAfter(markMs + 1000))
    })
  })
})

/** Calls to `advance`, and the steps that they drew or decoded. */
function costOfWaiting(profile, text, ms) {
  const { unit, send, wait } = bareUnit(profile)
  send(text)
  const { revision } = unit.sides
  return { calls: wait(ms), steps: unit.sides.revision - revision }
}

test.each(EFFECTS)("%s: a year costs no more than a second", (_, profile, text) => {
  const [second, year] = [1000, YEAR_MS + 1000].map(ms => costOfWaiting(profile, text, ms))
  expect(year.calls).toBe(second.calls)
  expect(year.steps).toBeLessThanOrEqual(second.steps)
})

// A macro's commands build on the screen that they find, so its last passes have to be played.
test.each([
  [1, 0],
  [5, 4],
  [255, 255],
])("a macro with pauses of %i and %i plays at most 82 passes of a year or a century", (characterUnits, endUnits) => {
  for (const ms of [YEAR_MS, 100 * YEAR_MS + 777]) {
    const { steps } = costOfWaiting("cd7220-escpos", macro("ABC", characterUnits, endUnits), ms)
    expect(steps).toBeLessThanOrEqual(82 * "ABC".length)
  }
})
