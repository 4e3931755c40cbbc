import { expect, test } from "vitest"
import { suggest } from "../../common/suggest"

const NAMES = ["cd7220-cd5220", "cd7220-escpos", "pd2200-epson"]

test.each([
  ["cd7220-escpo", "cd7220-escpos"],
  ["PD2200_EPSON", "pd2200-epson"],
  ["epson", "pd2200-epson"],
])("%s is taken for %s", (typed, name) => {
  expect(suggest(typed, NAMES)).toBe(` Did you mean "${name}"?`)
})

test.each(["toaster", "e", ""])("nothing is offered for %j", typed => {
  expect(suggest(typed, NAMES)).toBe("")
})
