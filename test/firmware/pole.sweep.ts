import { expect, test } from "vitest"
import { resolveConfiguration } from "../../image/devs-json/configuration"
import { compileFirmware } from "../../image/program/firmware"
import { EmulatedUnit } from "../../sim/engines/rp2040/emulated-unit"
import { Emulator } from "../../sim/engines/rp2040/emulator"
import { FONT } from "../../src/drivers/panels/font-table"
import { describeWithRuntime, files } from "../sim/engines/rp2040/files"
import { bytes, padded, screen } from "./bench"

const panel = profile => ({ type: "serial-pole", profile })

test("an image holds either one encoding or the panel drivers and their font", () => {
  const watched = ["encodeSome", "wincorBa63Encoding", "textUtf8Encoding", "openCharacterPanel"]
  const held = devsJson => {
    const { functions, bytecode } = compileFirmware(resolveConfiguration({ families: ["cd7220"], ...devsJson }))
    const names = watched.filter(wanted => functions.some(({ name }) => name === wanted))
    return Buffer.from(bytecode).includes(FONT) ? [...names, "font"] : names
  }
  expect(held({ panel: panel("wincor-ba63") })).toEqual(["encodeSome", "wincorBa63Encoding"])
  expect(held({})).toEqual(["openCharacterPanel", "font"])
})

describeWithRuntime("the image with an old pole", () => {
  test("shows an ESC/POS till's marks, glyph and accents on a PD-2200", async () => {
    const { board, configuration } = resolveConfiguration({ profile: "cd7220-escpos", panel: panel("pd2200-epson") })
    const emulator = await Emulator.open(board, files)
    emulator.flash(configuration)
    const unit = new EmulatedUnit(emulator.pico, configuration)
    unit.send(
      Uint8Array.from([
        ...bytes("\x1b&\x01$$\x01\x7f\x1b%\x01\x1bt\x13"),
        ...screen("Caf\x82 \x9d \xd5 $", "TOTAL \x1f.420"),
      ]),
    )
    unit.settle()
    const { lines, glyphs } = unit.rig.pole.display.snapshot()
    expect(lines).toEqual(padded("Café Ø E \ufffd", "TOTAL 4.20"))
    expect(glyphs).toEqual({ "0,9": Array(7).fill("#....") })
    expect(unit.rig.lostBytes).toBe(0)
  })
})
