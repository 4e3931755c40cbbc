import { expect, test } from "vitest"
import { Receipt } from "../../../web/server/receipt"
import { bytesOf } from "../../support/till"

test.each([
  ["styles", "\x1b@\x1b!8\x1ba1\x1d!\x11Caf\x82\r\n\x1b$AB\x1bp0AB\x10\x04\x01.", /^Café\n\.$/],
  ["a feed and both cuts", "A\x1bd\x02B\x1dV0C\x1dVBxD", /^A\n\nB\n.*cut.*\nC\n.*cut.*\nD$/],
  ["images", "\x1dv0\x00\x02\x00\x02\x00ABCD1\x1b*!\x01\x00ABC2", /^\[image]\n1\[image]\n2$/],
  ["bar codes", "\x1dk\x04123\x00a\x1dkI\x03123b", /^\[bar code]\na\[bar code]\nb$/],
  ["a counted function", "\x1d(k\x04\x001A2Bok", /^ok$/],
])("the paper is readable through %s, however they are split", (_, bytes, text) => {
  const receipt = new Receipt()
  for (const byte of bytesOf(bytes)) receipt.write(Uint8Array.of(byte))
  expect(receipt.text).toMatch(text)
  expect(receipt.bytes).toEqual([...bytesOf(bytes)])
})

test("only the end of a long roll is kept", () => {
  const receipt = new Receipt()
  receipt.write(bytesOf("x".repeat(100_000), "END"))
  expect([receipt.text.length, receipt.bytes.length]).toEqual([8192, 2048])
  expect(receipt.text).toMatch(/xEND$/)
})
