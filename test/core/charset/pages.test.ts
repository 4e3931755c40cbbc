import iconv from "iconv-lite"
import { expect, test } from "vitest"
import * as pages from "../../../src/core/charset/pages"

const HIGH_CODES = Buffer.from(Array.from({ length: 128 }, (_, index) => 0x80 + index))
const { KATAKANA, codePages, ...standardPages } = pages

test.each(Object.entries(standardPages))("%s is the standard page of that name", (name, page) => {
  const standard = iconv.decode(HIGH_CODES, name.replace("PC", "CP"))
  expect(page).toBe(standard.replace(/[\p{Cc}\ufffd]/gu, " "))
})

test("the katakana page has JIS X 0201 at A1 to DF", () => {
  expect(KATAKANA).toHaveLength(128)
  expect(KATAKANA.slice(0x21, 0x60)).toBe(iconv.decode(HIGH_CODES.subarray(0x21, 0x60), "shift_jis"))
})
