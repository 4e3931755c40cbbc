// Reads the guide as a builder would, and holds it to the chips' data sheets.
import { describe, expect, test } from "vitest"
import { wiringGuide } from "../../../image/guide/wiring-guide"

const UART_INPUTS = [
  "RESET",
  "I2C/SPI",
  "A0/CS",
  "A1/SI",
  "SCL/SCLK",
  "SDA/VSS",
  "RXA",
  "RXB",
  "CTSA",
  "CTSB",
  "GPIO0–7",
]
const INPUTS = {
  SC16IS752: UART_INPUTS,
  "Second SC16IS752": UART_INPUTS,
  "LCD or CU-U VFD": ["4 RS", "5 R/W", "6 E", "7–10 D0–D3", "11 D4", "12 D5", "13 D6", "14 D7"],
  "PT6314 VFD or 74HC595": ["SI or DAT", "SCK or CLK", "STB or LAT"],
  "PCF8574 backpack": ["SDA", "SCL"],
  "74AHCT541": ["OE1", "OE2", "spare A inputs"],
  "I2C shifter": ["LV", "HV"],
  "Each MAX3232": ["spare T1IN", "T2IN"],
}

/** Open-drain lines need a pull-up, and so does a select that is active low. E is active high. */
const RESISTORS = [
  [/^(sda|scl)$/, "4.7 kΩ to 3.3 V"],
  [/^uartIrq$/, "1 kΩ to 3.3 V"],
  [/^(uartCs|poleCs|strobe2?)$/, "10 kΩ to 3.3 V"],
  [/^(sck|mosi|miso|rs|enable2?|d[4-7]|backlight)$/, "10 kΩ to GND"],
]

const guide = wiringGuide()

function readSection(text) {
  const svg = guide[/\]\((wiring\/.+)\)/.exec(text)[1]]
  const labels = [...svg.matchAll(/<text x="(\d+)" y="(\d+)" text-anchor="(\w+)">(.*?)</g)].map(
    ([, x, y, anchor, words]) => ({ x: Number(x), y: Number(y), anchor, words }),
  )
  const boxes = svg.matchAll(/<rect x="(\d+)" y="(\d+)" width="(\d+)" height="(\d+)" rx="6" fill="#f6f8fa"/g)
  const parts = [...boxes].map(box => {
    const [left, top, width, height] = box.slice(1).map(Number)
    const [title, ...rest] = labels.filter(({ x, y }) => x > left && y > top && y < top + height)
    const netAt = row => rest.find(({ x, y }) => y === row && x > left + width).words
    const wired = rest.filter(({ x, anchor }) => anchor === "start" && x < left + width).map(({ words }) => words)
    const ties = rest
      .filter(({ anchor }) => anchor === "end")
      .flatMap(({ y, words }) => words.split(", ").map(pin => [pin, netAt(y)]))
    return { name: title.words, wired, ties: Object.fromEntries(ties) }
  })
  const rows = [...text.matchAll(/^\| (GP\w+) \|.*\| (.*) \| `(\w+)` \|$/gm)].map(row => row.slice(1))
  return { heading: text.split("\n")[0], labels, parts, rows }
}

const sections = guide["wiring.md"]
  .split("\n### ")
  .filter(text => text.includes(".svg)"))
  .map(readSection)

test("every diagram is read", () => {
  expect(sections).toHaveLength(Object.keys(guide).length - 1)
})

describe.each(sections)("$heading", ({ heading, labels, parts, rows }) => {
  test("leaves no input open", () => {
    const shifter = heading.includes("I2C panel") ? ["I2C shifter"] : heading.includes("panel") ? ["74AHCT541"] : []
    expect(parts.slice(2).map(({ name }) => name)).toEqual([...shifter, "Each MAX3232"])
    for (const { name, wired, ties } of parts) {
      expect([...wired, ...Object.keys(ties)], name).toEqual(expect.arrayContaining(INPUTS[name]))
      // High, this pin stops the chip's SPI.
      if (wired.includes("SO")) expect(ties).toMatchObject({ "I2C/SPI": "GND", "SDA/VSS": "GND" })
    }
  })

  test("holds every line with a resistor, in the table and in the diagram", () => {
    expect(rows.length).toBeGreaterThanOrEqual(3)
    for (const [, resistor, key] of rows) expect(resistor, key).toBe(RESISTORS.find(([keys]) => keys.test(key))[1])
    const drawnPins = labels.filter(({ words }) => /^GP(IO)?\d+$/.test(words))
    expect(drawnPins.length).toBeGreaterThanOrEqual(3)
    for (const pin of drawnPins) {
      const above = labels.find(({ y, words }) => y < pin.y && y > pin.y - 20 && words.includes("Ω"))
      expect(above.words, pin.words).toBe(rows.find(([name]) => name === pin.words)[1])
    }
  })

  test("gives each part its own supply", () => {
    const uart = {
      "VCC (CJMCU-752)": `the board's ${heading.includes("Pico") ? "VSYS" : "5V"} pin`,
      "VCC (no regulator)": "3.3 V",
    }
    const supplies = {
      SC16IS752: uart,
      "Second SC16IS752": uart,
      "Each MAX3232": { VCC: "3.3 V" },
      "I2C shifter": { LV: "3.3 V", HV: "5 V" },
      "LCD or CU-U VFD": { "2 VDD": "5 V" },
    }
    for (const { name, ties } of parts) expect(ties, name).toMatchObject(supplies[name] ?? { VCC: "5 V" })
  })
})
