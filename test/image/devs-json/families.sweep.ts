import { expect, test, vi } from "vitest"
import { resolveConfiguration } from "../../../image/devs-json/configuration"
import { FAMILIES } from "../../../image/devs-json/families"
import { programCapacity } from "../../../image/formats/store"
import { compileFirmware } from "../../../image/program/firmware"
import { COMMAND_SETS } from "../../../src/core/products/catalogue"

vi.mock("../../../image/formats/store", { spy: true })

const build = devsJson => compileFirmware(resolveConfiguration(devsJson))
const names = ({ functions }) => functions.map(({ name }) => name)

/** So that these tests do not hang on how large the firmware is today. */
function withRoomFor(bytes, action) {
  vi.mocked(programCapacity).mockReturnValue(bytes)
  try {
    return action()
  } finally {
    vi.mocked(programCapacity).mockReset()
  }
}

test("a family that is left out, and UTF-8 that is off, put no function into the image", () => {
  const held = names(build({ profile: "pd1200-usb", families: ["pd1200"], printer: {} }))
  const parts = COMMAND_SETS.flatMap(({ profile, encoding }) => [profile.name, encoding.name])
  expect([...parts, "product"].filter(name => held.includes(name))).toEqual(["pd1200Serial", "pd1200Usb"])
  for (const name of ["cd5220Commands", "withUtf8", "openRealTime"]) expect(held).not.toContain(name)
})

test("every family fits on a plain unit, and no product's name comes along", () => {
  const { families, bytecode } = build({ families: FAMILIES })
  expect(families.toSorted()).toEqual(FAMILIES.toSorted())
  expect(COMMAND_SETS.filter(({ product }) => Buffer.from(bytecode).includes(product))).toEqual([])
})

test("UTF-8 and real-time requests come with the settings that call for them", () => {
  const held = names(build({ profile: "epson-dm-d110", families: ["Epson"], utf8: true, printer: {} }))
  expect(held).toEqual(expect.arrayContaining(["withUtf8", "openRealTime"]))
})

test("what does not fit is left out of the usual families, and refused among chosen ones", () => {
  const fitting = build({ profile: "pd1200-usb", families: ["pd1200", "cd7220", "wpd220", "pd2200"] })
  withRoomFor(fitting.bytecode.length + 100, () => {
    expect(build({ profile: "pd1200-usb" })).toMatchObject({ families: fitting.families, leftOut: ["pdk229"] })
    expect(() => build({ profile: "pd1200-usb", families: [...fitting.families, "ibm"] })).toThrow(
      /too large .* It fits if you leave "ibm" out of "families"\./,
    )
  })
})

test("an image that is too large with one family says so", () => {
  const alone = () => build({ profile: "led8", families: ["led8"] })
  withRoomFor(1000, () => expect(alone).toThrow('with the family "led8" alone'))
})
