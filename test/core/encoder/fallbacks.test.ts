// What the encoder does about the things that a display cannot show.
import fc from "fast-check"
import { describe, expect, test } from "vitest"
import { Attribute } from "../../../src/core/charset/cells"
import { profileIds } from "../../../src/core/products/catalogue"
import { fortyOf, linked, picture } from "./screens"

const SEEDED = { seed: 20, numRuns: 50 }

/** A `^` puts a period mark on the character before it, and a `_` a comma mark. */
const marked = text =>
  Array.from(text.matchAll(/(.)([_^]?)/g), ([, character, mark]) => ({
    character,
    attributes: { "": 0, "^": Attribute.Period, _: Attribute.Comma }[mark],
  }))
const glyph = number => ({ dots: [number, 0, 0, 0, 0] })

describe("a mark on a display without marks", () => {
  test.each([
    ["takes a blank from the left", "TOTAL            4^20", "TOTAL           4.20"],
    ["takes a blank from the right", "4^20 EUR             ", "4.20 EUR            "],
    ["takes one each", "SUM           1_234^50", "SUM         1,234.50"],
    ["never joins two numbers", "Croissants big 2 4^20", "Croissants bi 2 4.20"],
    ["takes a letter from a full row", "ABCDEFGHIJKLMNOPQ4^20", "ABCDEFGHIJKLMNOP4.20"],
    ["needs no room on a blank", "A ^B                 ", "A.B                 "],
  ])("%s", (_, sent, shown) => {
    expect(linked("cd7220-cd5220").show(picture(marked(sent))).lines[0]).toBe(shown)
  })

  test("takes the cursor along with its character", () => {
    const sent = picture(marked("TOTAL            4^20"), { cursor: 17, cursorVisible: true })
    expect(linked("cd7220-cd5220").show(sent).cursor.col).toBe(16)
  })

  test.each(profileIds())("never costs a price its point on %s", profile => {
    const label = fc.stringMatching(/^[A-Za-z ]{0,12}$/)
    const property = fc.property(label, fc.integer({ min: 100, max: 999999 }), (words, cents) => {
      const price = (cents / 100).toFixed(2)
      const row = `${words}${price.replace(".", "^").padStart(21 - words.length)}`
      const { lines, period } = linked(profile).show(picture(marked(row)))
      const read = Array.from(lines[0], (character, column) => character + (period[0]?.[1] === column ? "." : ""))
      expect(read.join("").match(/[\d.]+$/)[0]).toBe(price)
    })
    fc.assert(property, { ...SEEDED, numRuns: 8 })
  })
})

test("a missing character becomes the nearest that there is", () => {
  expect(linked("pd1200-serial").show(picture("Łódź Чай Καφέ €5 ☃")).lines[0]).toBe("Lódz Caj Kαφe E5 ?  ")
})

test("a display with one page at a time gets the page that has the most", () => {
  const { show } = linked("pd2200-futaba")
  expect(show(picture("é ÷")).lines[0].trim()).toBe("é ÷")
  expect(show(picture("é ÷ ｱｲ")).lines[0].trim()).toBe("e ÷ ｱｲ")
})

test("a character that no page has comes from a national set, which ASCII then leaves", () => {
  expect(linked("cd7220-dsp800").show(picture("Øl [2] §@")).lines[0].trim()).toBe("Øl [2] §@")
})

test.each(profileIds())("no character becomes a control code in %s, even with seven data bits", profile => {
  const property = fc.property(fortyOf(fc.nat(0x4ff)), codes => {
    const { sender, unit, printed } = linked(profile, { baud: 9600, format: "7E1" })
    const bytes = sender.bytesFor(picture(String.fromCharCode(...codes), { brightness: 20 }))
    expect(bytes.filter(byte => byte > 0x7f)).toHaveLength(0)
    unit.write(bytes)
    if (profile !== "led8") expect(unit.snapshot().lines.join("")).toMatch(pattern(codes))
    expect(printed).toEqual([])
  })
  const pattern = codes =>
    new RegExp(codes.map(code => (code > 0x1f && code < 0x7f ? `\\x${code.toString(16)}` : ".")).join(""))
  fc.assert(property, { ...SEEDED, numRuns: 4 })
})

test("glyphs beyond a display's slots are question marks, and slots are lent again", () => {
  const { show } = linked("pd2200-noritake")
  expect(show(picture([1, 2, 1, 3].map(glyph))).lines[0].trim()).toBe("\ufffd\ufffd\ufffd?")
  const { glyphs } = show(picture([3, 2].map(glyph)))
  expect(Object.values(glyphs).map(rows => rows.map(row => row[0]).join(""))).toEqual([".....##", ".....#."])
})

test("a dark screen is held dark, or else blanked", () => {
  const dark = picture("TEA", { lit: false })
  expect(linked("cd7220-escpos").show(dark)).toMatchObject({
    screenOn: false,
    lines: ["TEA".padEnd(20), " ".repeat(20)],
  })
  expect(linked("pd1200-serial").show(dark).lines.join("").trim()).toBe("")
})

test("a blinking screen becomes blinking text, and blinking text a blinking row", () => {
  expect(linked("pdk229-iee").show(picture("TEA", { screenBlinkMs: 500 })).blinking).toHaveLength(40)
  const { blinking } = linked("cd7220-adm787").show(picture([{ character: "A", attributes: Attribute.Blink }]))
  expect(blinking.map(([row]) => row)).toEqual(Array(20).fill(0))
})

test.each([
  ["COFFEE", "TOTAL 4.20", "4.20", "TOTAL"],
  ["Change -2,55", "Table 5", "-2.55", "CHANGE"],
  ["WELCOME", "", "", ""],
  ["Price 1234567.89", "", "-", "PRICE"],
])("eight digits make of %j and %j the amount %j", (upper, lower, ...shown) => {
  const { show } = linked("led8")
  show(picture("PAID 1.00"))
  const sent = picture(upper.padEnd(20) + lower)
  expect(show(sent).lines.map(line => line.trim())).toEqual(shown)
  expect(show(sent).bytes).toHaveLength(0)
})

test.each([
  ["cd7220-escpos", [0x1b, 0x3d, 1], [0x1b, 0x3d, 2]],
  ["cd7220-cd5220", [0x1b, 0x3d, 3], [0x1b, 0x3d, 2]],
  ["epson-dm-d110", [0x1b, 0x3d, 1], [0x1b, 0x3d, 2]],
  ["cd7220-dsp800", [4, 1, 0x3d, 0x31, 0x17], []],
  ["pd2200-epson", [0x1b, 0x3d, 0], []],
  ["pd2200-futaba", [1], []],
  ["pd2200-noritake", [1], []],
  ["logic-ld9000", [1], []],
])("a selected printer behind %s hears at most that it is deselected", (profile, select, heard) => {
  const { unit, printed, show } = linked(profile)
  unit.write(Uint8Array.from(select))
  printed.length = 0
  expect(show(picture("TEA")).lines[0].trim()).toBe("TEA")
  expect(printed).toEqual(heard)
})
