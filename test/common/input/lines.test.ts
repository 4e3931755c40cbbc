import { expect, test } from "vitest"
import { readLines } from "../../../common/input/lines"

const TEXT = "première\n\n  \nsecond \u2028 line\n"
const utf16 = text => Buffer.from(text, "utf16le")

const SAVED_AS = {
  "UTF-8": Buffer.from(TEXT),
  "UTF-8 with a byte-order mark": Buffer.from(`\ufeff${TEXT}`),
  "CR LF": Buffer.from(TEXT.replaceAll("\n", "\r\n")),
  CR: Buffer.from(TEXT.replaceAll("\n", "\r")),
  "no last line end": Buffer.from(TEXT.trimEnd()),
  "UTF-16LE and CR LF": utf16(`\ufeff${TEXT.replaceAll("\n", "\r\n")}`),
  "UTF-16BE": utf16(`\ufeff${TEXT}`).swap16(),
  "UTF-16LE with no mark": utf16(TEXT),
  "UTF-16BE with no mark": utf16(TEXT).swap16(),
}

async function linesOf(chunks) {
  const lines = []
  for await (const line of readLines(chunks)) lines.push(line)
  return lines
}

test.each(Object.entries(SAVED_AS))("%s reads like a clean file, whole or a byte at a time", async (_, bytes) => {
  const expected = [
    { number: 1, text: "première" },
    { number: 4, text: "second \u2028 line" },
  ]
  expect(await linesOf([bytes])).toEqual(expected)
  expect(await linesOf([...bytes].map(byte => Uint8Array.of(byte)))).toEqual(expected)
})

test("input too short to show its encoding is not lost", async () => {
  expect(await linesOf([])).toEqual([])
  expect(await linesOf([Buffer.from("{")])).toEqual([{ number: 1, text: "{" }])
})

test("a line that never ends is refused at the limit", async () => {
  function* endless() {
    yield Buffer.from("first\n")
    for (;;) yield Buffer.alloc(2 ** 20, "a")
  }
  await expect(linesOf(endless())).rejects.toThrow("Line 2: it is longer than 32 MB")
})
