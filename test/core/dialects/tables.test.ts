import { expect, test } from "vitest"
import { bareUnit } from "../bare-unit"

test("text that runs into an Epson window takes it for the screen", () => {
  const { send, lines } = bareUnit("cd7220-escpos")
  send("\x1bW\x01\x01\x04\x01\x06\x01ABCDEFG")
  expect(lines()).toEqual(["ABCGEF", ""])
})

test("a glyph that is too wide is read to its end and dropped, and the next is kept", () => {
  const { send, lines } = bareUnit("cd7220-cd5220")
  send("\x1b&\x01AB\x06ZZZZZZ\x01Z\x1b%\x01AB")
  expect(lines()).toEqual(["A\ufffd", ""])
})

test("control bytes inside a line's text are skipped, and code 7F is a sign", () => {
  const { send, lines } = bareUnit("cd7220-cd5220")
  send("\x1bQAT\x00E\nA\x7f\r")
  expect(lines()).toEqual(["TEA⌂", ""])
})

test("the DSP-800 answers its own frames, the select command included, and no system command", () => {
  const { send, replied } = bareUnit("cd7220-dsp800")
  send("\x04\x01=1\x17paper\x04\x01=2\x17\x02\x05P1\x03\x04A\x04\x01A1X")
  expect(replied()).toBe("\x06\x06\x15")
})

test("an ADM line goes on blinking through new text and a clear", () => {
  const { send, snapshot } = bareUnit("cd7220-adm787")
  const counts = ["\x112", "\x0fTEA", "\x0c"].map(bytes => send(bytes) && snapshot().blinking.length)
  expect(counts).toEqual([20, 20, 20])
})

test("naming the command set in force brings back the Aedex attention code", () => {
  const { send, lines } = bareUnit("cd7220-aedex")
  send("!#8@@\r\x02\x05C4\x03@@2OLD\r!#1NEW\r")
  expect(lines()).toEqual(["NEW", ""])
})

test.each(["pd2200-epson", "cd7220-escpos", "pdk229-epson"])("%s: text scrolled down removes the clock", profile => {
  const { send, wait, lines } = bareUnit(profile)
  send("\x1f\x02\x1fT\x0d\x05TEA\x1f\n")
  wait(1000)
  expect(lines()).toEqual(["", "TEA"])
})

test("a stored character set that brought a code page takes it away again", () => {
  const { send, lines } = bareUnit("cd7220-escpos")
  send("\x02\x05S<\x03\x80\x02\x05S0\x03\x80")
  expect(lines()).toEqual(["АÇ", ""])
})

test.each([
  ["cd7220-escpos", "\x1b&\x01AA\x01\x7f", "A"],
  ["cd7220-dsp800", "\x04\x01&A\x7f\x00\x00\x00\x00\x17", "\ufffd"],
])(
  "%s: leaving the stored glyphs for a national set turns glyphs off if they have a switch",
  (profile, define, shown) => {
    const { send, lines } = bareUnit(profile)
    send(`\x02\x05S?\x03${define}A\x02\x05S0\x03A`)
    expect(lines()).toEqual([`\ufffd${shown}`, ""])
  },
)
