import { expect, test } from "vitest"
import { resolveConfiguration } from "../../../image/devs-json/configuration"
import { wantedFamilies } from "../../../image/devs-json/families"

test("an image holds its profile's family first, and then the five usual ones", () => {
  expect(wantedFamilies("led8")).toEqual(["led8", "cd7220", "wpd220", "pd1200", "pd2200", "pdk229"])
})

test.each([
  [["text"], '"families" lacks "cd7220", which the profile cd7220-cd5220 needs. Add it'],
  [["cd7220", "wincorr"], 'Item 2 of "families" cannot be "wincorr". Did you mean "wincor"?'],
  [[], '"families" is empty'],
  ["cd7220", '"families" must be a list'],
])("the families %j are refused", (families, message) => {
  expect(() => resolveConfiguration({ families })).toThrow(message)
})

test("line settings that are left out are the profile's", () => {
  expect(resolveConfiguration({ profile: "led8" }).line).toEqual({ baud: 2400, format: "8N1" })
  expect(resolveConfiguration({ profile: "wincor-ba63", line: { baud: 4800 } }).line).toEqual({
    baud: 4800,
    format: "8O1",
  })
})
