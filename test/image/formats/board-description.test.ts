import { expect, test } from "vitest"
import { BOARDS } from "../../../boards/catalogue"
import { compile } from "../../../image/compiler/compile"
import { resolveConfiguration } from "../../../image/devs-json/configuration"
import { programSettings } from "../../../image/formats/board-description"
import { compileFirmware } from "../../../image/program/firmware"
import { compiler, upstream } from "../stand-in-runtime"

/** As DeviceScript's own reader finds them in a program. */
function settingsIn({ bytecode }) {
  const { settings } = compiler.decodeDcfg(bytecode.slice(Buffer.from(bytecode).indexOf("DCFG")))
  return settings
}

test.each(BOARDS)("$id keeps its radio off, and gives the program the LED that the runtime would have had", board => {
  const source = { "src/tiny.ts": "export const answer = [42]" }
  const settings = settingsIn(compile("src/tiny.ts", source, { settings: programSettings(board) }))
  const led = board.id === "pico_w" ? {} : { "led.pin": 255, "pins.LED": upstream(board.id).board.led.pin }
  expect(settings).toEqual({ "@name": "polekit", devNetwork: 1, ...led })
})

test("the firmware is built with them", () => {
  expect(settingsIn(compileFirmware(resolveConfiguration({})))).toMatchObject({ devNetwork: 1, "pins.LED": 25 })
})
