import { expect, test } from "vitest"
import { BOARDS } from "../../../boards/catalogue"
import { PANEL_TYPES } from "../../../boards/parts"
import { resolveConfiguration } from "../../../image/devs-json/configuration"
import { compileFirmware } from "../../../image/program/firmware"
import { checkSizes } from "../../../image/program/sizes"
import { compiler } from "../stand-in-runtime"

/** What the bytecode asks of the runtime's hardware configuration. */
function hardwareOf(bytecode) {
  const [offset] = compiler.findDcfgOffsets(bytecode)
  return compiler.decodeDcfg(bytecode.slice(offset)).settings
}

const pairings = BOARDS.flatMap(({ id }) => PANEL_TYPES.map(type => [id, type]))

test.each(pairings)("%s with %s compiles, fits, and tells the runtime of its I2C bus", (id, type) => {
  const unit = resolveConfiguration({ board: id, panel: { type } })
  const program = compileFirmware(unit)
  expect(() => checkSizes(unit.board, program)).not.toThrow()
  const { "i2c.pinSDA": sda, "i2c.pinSCL": scl, "i2c.kHz": kHz } = hardwareOf(program.bytecode)
  expect({ sda, scl, kHz }).toEqual({ ...unit.configuration.wiring.i2c })
})

test("a backlight pin is given to the runtime as a dimmable bulb", () => {
  const { bytecode } = compileFirmware(resolveConfiguration({ panel: { backlight: true }, pins: { backlight: 0 } }))
  // A service's keys start with a byte for its place in the list.
  const service = Object.entries(hardwareOf(bytecode)).map(([key, value]) => [key.slice(1), value])
  expect(Object.fromEntries(service)).toMatchObject({ service: "lightBulb", pin: 0, dimmable: 1 })
})

test("a greeting that looks like code reaches the bytecode as text", () => {
  const greeting = ['"]}; throw 1 //\\', "`*/ é € Чай \\u0041"]
  const { bytecode } = compileFirmware(resolveConfiguration({ greeting }))
  for (const line of greeting) expect(Buffer.from(bytecode).includes(line)).toBe(true)
})
