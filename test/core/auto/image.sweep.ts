import { expect, test } from "vitest"
import { resolveConfiguration } from "../../../image/devs-json/configuration"
import { compileFirmware } from "../../../image/program/firmware"

test.each([
  ["auto", true],
  ["cd7220-escpos", false],
])("an image for %s holds the recogniser: %s", (profile, holds) => {
  const { functions } = compileFirmware(resolveConfiguration({ profile, families: ["cd7220"] }))
  expect(functions.some(({ name }) => name === "createRecogniser")).toBe(holds)
})
