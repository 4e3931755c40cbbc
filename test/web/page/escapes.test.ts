import { expect, test } from "vitest"
import { readEscapes } from "../../../web/page/escapes"

test.each([
  ["\\e@\\x0C\\037\\0\\u001b", "1b400c1f001b"],
  ["\\x1bAB", "1b4142"],
  ["\\1014\\400", "41342030"],
  ["a\\\\n\\r\\n", "615c6e0d0a"],
  ["a\r\nb", "6162"],
  ["é€😀", "c3a9e282acf09f9880"],
])("%j is %s", (text, hex) => expect(Buffer.from(readEscapes(text)).toString("hex")).toBe(hex))

test.each([
  ["ab\\q", /"\\q" at character 3 is not an escape/],
  ["\\x1g", /two hex digits/],
  ["\\u12", /four hex digits/],
  ["end\\", /"\\" at character 4/],
])("%j is refused", (text, fault) => expect(() => readEscapes(text)).toThrow(fault))
