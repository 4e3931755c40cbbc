import { expect, test } from "vitest"
import { resolveConfiguration } from "../../../image/devs-json/configuration"
import { includedSource } from "../../../image/program/included"

const TWO = ["stored", 2400]
const C3 = "esp32c3_supermini"

test("a list takes as many switches as it needs, and its spare positions choose nothing", () => {
  const { switches, wiring } = resolveConfiguration({
    switches: { baud: [9600, "2400", 4800], format: ["Stored", "7e1"] },
    pins: { switch2: "GP27" },
  }).configuration
  expect(switches).toEqual({ profile: ["stored"], baud: [9600, 2400, 4800, "stored"], format: ["stored", "7E1"] })
  expect(wiring.switches).toEqual([0, 27, 2])
})

test.each([
  [{ switches: { baud: [9600] } }, "at least two"],
  [{ switches: { baud: [9600, 9601] } }, "Did you mean 9600?"],
  [{ switches: { profile: ["stored", "pd2200-epsom"] } }, 'Did you mean "pd2200-epson"?'],
  [{ switches: { baud: Array(9).fill(300), format: Array(5).fill("8N1") } }, "would take 7 switches"],
  [{ families: ["cd7220"], switches: { profile: ["stored", "led8"] } }, '"families" lacks "led8"'],
  [{ pins: { button: 27 } }, "not part of this wiring"],
  [{ button: true, pins: { button: 17 } }, 'is also the pin of "uartCs"'],
  [{ button: true, pins: { button: 25 } }, "is reserved"],
  [{ board: C3, button: true }, 'Choose a panel with fewer wires, or turn "button" off'],
  [{ board: C3, panel: { type: "pt6314-spi" }, switches: { baud: TWO } }, 'Set "pins.switch1" to one of GPIO0.'],
])("%j is refused", (devsJson, fault) => {
  expect(() => resolveConfiguration(devsJson)).toThrow(fault)
})

test("the menu offers just the profiles that the image holds", () => {
  const { configuration } = resolveConfiguration({ button: true })
  expect(includedSource(["pd1200", "led8"], configuration)).toMatch('menuOpener(["pd1200-serial","pd1200-usb","led8"])')
})
