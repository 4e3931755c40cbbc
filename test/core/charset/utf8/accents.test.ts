import { expect, test } from "vitest"
import { withAccent } from "../../../../src/core/charset/utf8/accents"
import { codePointAt, RECORD_SIZE } from "../../../../src/drivers/panels/font"
import { FONT } from "../../../../src/drivers/panels/font-table"

test("every accented letter of the panels' font can be put together from its parts", () => {
  const letters = Array.from({ length: FONT.length / RECORD_SIZE }, (_, record) =>
    String.fromCharCode(codePointAt(record * RECORD_SIZE)),
  ).filter(letter => /\p{L}/u.test(letter) && letter.normalize("NFD").length > 1)
  const joined = letters.map(letter => {
    const parts = Array.from(letter.normalize("NFD"), part => part.charCodeAt(0))
    return String.fromCharCode(parts.reduce((sofar, accent) => withAccent(sofar, accent)))
  })
  expect(letters).toContain("é")
  expect(joined).toEqual(letters)
})
