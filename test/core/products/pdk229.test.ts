import { expect, test } from "vitest"
import { bareUnit } from "../bare-unit"

test.each([
  ["Cyrillic", "\x03\x8c\xae\xab\xae\xaa\xae\xef", "Молокоя"],
  ["Hebrew", "\x04\x80\x99\x9a", "\u05d0\u05e9\u05ea"],
  ["Greek", "\x07\x82\x98\xa2\xe0", "Γαλω"],
])("the %s set is laid out as its PC code page", (_, bytes, text) => {
  const { send, lines } = bareUnit("pdk229-iee")
  send(`\x1bt${bytes}`)
  expect(lines()).toEqual([text, ""])
})

test.each([
  ["Cyrillic", "\x03", "АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯабвгдеёжзийклмнопрстуфхцчшщъыьэюя"],
  ["Hebrew", "\x04", String.fromCharCode(...Array.from({ length: 27 }, (_, index) => 0x5d0 + index))],
  ["Greek", "\x07", "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩαβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώ"],
])("the %s set has its whole alphabet below the glyphs' codes", (_, set, alphabet) => {
  const { send, lines } = bareUnit("pdk229-iee")
  send(`\x1bt${set}`)
  const shown = []
  for (let code = 0x80; code < 0xf8; code++) {
    send(`\x16${String.fromCharCode(code)}`)
    shown.push(lines()[0])
  }
  expect(shown).toEqual(expect.arrayContaining([...alphabet]))
})

test("it names itself to the host", () => {
  const { send, replied } = bareUnit("pdk229-iee")
  send("\x1b\x05I")
  expect(replied()).toBe("IEE,PDK-229U\r")
})

test("US E sets the rate of blinking text, and 0 holds it steady", () => {
  const { send, unit } = bareUnit("pdk229-iee")
  const rates = ["\x1fE\x04", "\x1fE\x40", "\x1fE\x00"].map(bytes => send(bytes) && unit.sides.pictures[0].cellBlinkMs)
  expect(rates).toEqual([200, 200, 0])
})

test("US v drops and raises the ready line, and so does a reset", () => {
  const { send, unit } = bareUnit("pdk229-epson")
  const busy = ["\x1fv\x01", "\x1fv\x00", "\x1fv\x01", "\x1b@"].map(bytes => send(bytes) && unit.busy)
  expect(busy).toEqual([true, false, true, false])
})

test("Logic Controls mode runs at 4,800 baud too", () => {
  const { send, snapshot } = bareUnit("pdk229-logic-controls", { line: { baud: 4800, format: "8N1" } })
  send("\x1f")
  expect(snapshot().serial.baud).toBe(4800)
})

test("a moving message keeps its row when text scrolls up under it", () => {
  const { send, wait, lines } = bareUnit("pdk229-logic-controls")
  send("\x10\x14\x05SALE\r")
  wait(500)
  send("LOW\n")
  expect(lines()).toEqual(["SA".padStart(20), ""])
})

test("an attention code inside an overlong EMAX message is text", () => {
  const { send, lines } = bareUnit("pdk229-emax")
  send(`!#1${"x".repeat(25)}!#1A\r`)
  expect(lines()).toEqual(["x".repeat(20), "xxxxx!#1A"])
})

test("glyphs after a bad Epson header are read and dropped", () => {
  const { send, lines } = bareUnit("pdk229-epson")
  send(`\x1b&\x01AE${"\x01Z".repeat(5)}\x1b%\x01AB`)
  expect(lines()).toEqual(["AB", ""])
})
