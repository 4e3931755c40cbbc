import { expect, test } from "vitest"
import { bareUnit } from "../../bare-unit"

const DEFINE_F8 = "\x1b&\x01\xf8\xf8\x01\x7f\x1b%\x01"

test.each([
  ["at the cursor", "\xf8\xc3\xa9"],
  ["in a line command", "\x1bQA\xf8\xc3\xa9\r"],
])("%s, UTF-8 straight after a glyph's byte is still UTF-8", (_, text) => {
  const { send, lines } = bareUnit("cd7220-cd5220", { utf8: true })
  send(DEFINE_F8 + text)
  expect(lines()[0]).toBe("\ufffdé")
})
