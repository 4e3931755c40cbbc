import { expect, test } from "vitest"
import { resolveConfiguration } from "../../../image/devs-json/configuration"
import { compileFirmware } from "../../../image/program/firmware"

test("an image holds the switches' profiles, and no menu without a button", () => {
  const { families, functions } = compileFirmware(resolveConfiguration({ switches: { profile: ["stored", "led8"] } }))
  expect(families.slice(0, 2)).toEqual(["cd7220", "led8"])
  const names = functions.map(({ name }) => name)
  expect(names).toContain("readSwitches")
  expect(names).not.toContain("createMenu")
})
