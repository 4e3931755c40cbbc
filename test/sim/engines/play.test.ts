import { beforeAll, describe, expect, test } from "vitest"
import { openEngine } from "../../../sim/engines/open-engine"
import { playCase } from "../../../sim/engines/play"

const DAY_MS = 24 * 60 * 60 * 1000

test.each([
  [{ hex: "1b 4" }, /step 2, "hex" must be pairs of hex digits/],
  [{ hex: "0x1b" }, /"hex" must be pairs/],
  [{ hex: 27 }, /"hex" must be pairs/],
  [{ text: 4.2 }, /"text" must be a string/],
  [{ text: "4.20 €" }, /give the code for "€" in a "hex" step/],
  [{ wait: -1 }, /"wait" must be a whole number/],
  [{ wait: 0.5 }, /"wait" must be a whole number/],
  [{ wait: "500" }, /"wait" must be a whole number/],
  [{ wait: 1e300 }, /"wait" must be a whole number/],
  [{ powerCycle: false }, /"powerCycle" must be true/],
  [{ text: "A", wait: 5 }, /Step 2 must have exactly one of the keys/],
  [{ sleep: 5 }, /Step 2 must have exactly one of the keys/],
  [null, /Step 2 must have exactly one of the keys/],
])("the step %j is refused", async (step, message) => {
  const played = playCase(await openEngine("core"), { profile: "cd7220-cd5220", steps: [{ text: "A" }, step] })
  await expect(played).rejects.toThrow(message)
})

describe.each(["core", "vm"])("the %s engine", name => {
  let engine
  beforeAll(async () => {
    engine = await openEngine(name)
  })
  const play = (steps, options) => playCase(engine, { profile: "cd7220-escpos", steps }, options)

  test("reports attributes, marks and glyphs", async () => {
    const snapshot = await play([
      { hex: "1b 26 01 41 41 05 7f 40 40 40 01  1b 25 01  41" },
      { hex: "1f 2e 31  1f 2c 32  1f 72 01 52" },
      { hex: "1f 23 01 14  1f 58 02  1f 45 04  1f 43 01" },
    ])
    expect(snapshot).toMatchObject({
      lines: ["\ufffd12R".padEnd(20), " ".repeat(20)],
      glyphs: { "0,0": ["####.", "#....", "#....", "#....", "#....", "#....", "#...#"] },
      period: [[0, 1]],
      comma: [[0, 2]],
      reverse: [[0, 3]],
      annunciators: [19],
      brightness: 40,
      screenBlinkMs: 200,
      cursor: { row: 0, col: 4, visible: true },
    })
  })

  test("keeps the display's clock through a wait of a year", async () => {
    const { lines } = await play([{ hex: "1f 54 0c 1e" }, { wait: 365 * DAY_MS + 61_000 }])
    expect(lines[1]).toBe("12:31:01".padStart(20))
  })

  test("keeps stored glyphs and the printer's bytes through a power cycle, but not the screen", async () => {
    const snapshot = await play([
      { hex: "1b 26 01 41 41 01 7f  1b 73 01" },
      { text: "LOST\x1b=\x01ok" },
      { powerCycle: true },
      { text: "\x1bd\x01A" },
    ])
    expect(snapshot.lines[0].trimEnd()).toBe("\ufffd")
    expect(snapshot.glyphs["0,0"]).toEqual(Array(7).fill("#...."))
    expect(snapshot.printer).toBe("1b3d016f6b")
  })

  test("starts each case from factory settings", async () => {
    await play([{ hex: "1b 26 01 41 41 01 7f  1b 73 01" }])
    expect((await play([{ text: "\x1bd\x01A" }])).lines[0].trimEnd()).toBe("A")
  })

  test("loses no reply, however many one write asks for", async () => {
    const READ_SCREEN = "\x04"
    const steps = [{ text: `!#1TOP\r${READ_SCREEN.repeat(1000)}` }]
    const { reply } = await playCase(engine, { profile: "pdk229-emax", steps })
    expect(Buffer.from(reply, "hex").toString()).toBe("TOP".padEnd(40).repeat(1000))
  })

  test("hands the unit its options", async () => {
    const snapshot = await play([], { greeting: ["Café 5 €"], doubleSided: true })
    expect(snapshot.lines[0].trimEnd()).toBe("Café 5 €")
    expect(snapshot.operator.lines).toHaveLength(2)
  })
})
