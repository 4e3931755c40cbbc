import { readFileSync } from "node:fs"
import { join } from "node:path"
import { expect, test } from "vitest"
import { encodeText } from "../../client/send/text"
import { FACTORY_LINE } from "../../common/line-settings"
import { Display } from "../../display/display"
import { profileIds } from "../../src/core/products/catalogue"
import { expectRefusal, polekit, startPolekit, startSimulator } from "../support/polekit"
import { scratchFolder } from "../support/scratch"

function shown(bytes, unit) {
  const display = new Display(unit)
  display.write(bytes)
  return display.snapshot().lines.map(line => line.trim())
}

test.each(profileIds())("two lines show in %s", profile => {
  const { bytes } = encodeText(["COFFEE", "TOTAL 4.20"], { profile, line: FACTORY_LINE })
  expect(shown(bytes, { profile })).toEqual(profile === "led8" ? ["4.20", "TOTAL"] : ["COFFEE", "TOTAL 4.20"])
})

test.each([
  ["cd7220-cd5220", "Cafe\u0301 Чай 4 €", "Café Чай 4 €", []],
  ["pd1200-serial", "Phở ５\u202f€ 👩‍🍳", "Pho 5 E ?", ["ở", "５", "€", "👩‍🍳"]],
  ["pd2200-epson", "ｶﾞﾑ", "ｶﾞﾑ", []],
  ["text-utf8", "\ufeffPhở 4 €", "Phở 4 €", []],
])("%s shows %j as %j", (profile, typed, wanted, lacking) => {
  const { bytes, standIns } = encodeText([typed], { profile, line: FACTORY_LINE })
  expect(shown(bytes, { profile })).toEqual([wanted, ""])
  expect([...standIns.keys()]).toEqual(lacking)
})

test.each(profileIds().filter(profile => profile !== "led8"))("%s takes UTF-8 once it is set to", profile => {
  const lines = ["Phở Чай ½ €".padEnd(20, "é"), "Καφές"]
  expect(shown(encodeText(lines, { profile, line: FACTORY_LINE, utf8: true }).bytes, { profile, utf8: true })).toEqual(
    lines,
  )
})

test("its output plays in replay, and a missing character gets a warning", () => {
  const sent = polekit(["send", "--profile", "pd1200-usb", "--to", "-", "--", "Café", "-4,20 €"], {
    encoding: "buffer",
    input: undefined,
  })
  expect(String(sent.stderr)).toBe('polekit: pd1200-usb lacks some characters, and shows "€" as "E".\n')
  const { stdout } = polekit(["replay", "--profile", "pd1200-usb", "--json"], { input: sent.stdout })
  expect(JSON.parse(stdout).lines.map(line => line.trim())).toEqual(["Café", "-4,20 E"])
})

test("a negative amount is text, and a target that is no port gets a warning once", () => {
  const file = join(scratchFolder(), "pole")
  expect(polekit(["send", "--to", file, "TEA"]).stderr).toContain("go to a new file")
  expect(polekit(["send", "--to", file, "-$5", "-4.20"]).stderr).toBe("")
  expect(shown(readFileSync(file), { profile: "cd7220-cd5220" })).toEqual(["-$5", "-4.20"])
})

test("it reaches a simulator by serial port and by TCP, with lines or the sale", async () => {
  const simulator = await startSimulator(["--pty", "--tcp", "0"])
  expect(polekit(["send", "--to", simulator.pty, "--baud", "19200", "ONE", "TWO"]).status).toBe(0)
  await simulator.shows("ONE", "TWO")
  startPolekit(["send", "--to", `tcp://127.0.0.1:${simulator.tcp}`, "--demo"])
  await simulator.shows("Flat white      3.40", "Subtotal        3.40")
})

test.each([
  [["A", "x".repeat(21)], /Line 2 has 21 characters.*room for 20/],
  [["A\x1b@"], /Line 1 has the control code 1B/],
  [[], /LINE1 is missing/],
  [["--demo", "A"], /--demo has its own text/],
  [["--baud", "fast", "A"], /not a baud rate/],
])("%j is refused before anything is opened", (args, pattern) => {
  const file = join(scratchFolder(), "out.bin")
  expectRefusal(polekit(["send", "--to", file, ...args]), pattern)
  expect(() => readFileSync(file)).toThrow(/ENOENT/)
})
