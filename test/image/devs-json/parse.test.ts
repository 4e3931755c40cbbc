import { expect, test } from "vitest"
import { parseJson } from "../../../image/devs-json/parse"

const TEXT = '{\n  "greeting": ["Café // €"]\n}\n'

test.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a byte-order mark", Buffer.from(`\ufeff${TEXT}`)],
  ["UTF-16LE", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
  ["UTF-16BE", Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16()],
  ["UTF-16LE with no mark", Buffer.from(TEXT, "utf16le")],
  ["UTF-16BE with no mark", Buffer.from(TEXT, "utf16le").swap16()],
  ["CRLF", Buffer.from(TEXT.replaceAll("\n", "\r\n"))],
  ["comments and trailing commas", Buffer.from(`// shop\n${TEXT.replace("]", ",], /* end */")}`)],
])("reads %s", (_, bytes) => {
  expect(parseJson(bytes)).toEqual({ greeting: ["Café // €"] })
})

test.each([
  ['{\n"board": "pico",\n"Board": "pico_w" }', 'Line 3, column 1: "Board" is given twice.'],
  ['{ "line": { "baud": 1, "baud": 2 } }', '"baud" is given twice.'],
  ['{\r\n"a": 1\r\n"b": 2 }', "Line 3, column 1: a comma is missing"],
  ["{ “board”: 1 }", "straight double quotes"],
  ['{ "a": 1', "a closing } is missing"],
  [" // nothing\n", "The file is empty."],
])("refuses %j", (text, message) => {
  expect(() => parseJson(Buffer.from(text))).toThrow(message)
})

test("does not guess at an older code page", () => {
  expect(() => parseJson(Buffer.from('["Café"]', "latin1"))).toThrow("Save the file as UTF-8.")
})
