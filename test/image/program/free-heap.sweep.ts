import { expect, test } from "vitest"
import { resolveConfiguration } from "../../../image/devs-json/configuration"
import { freeHeapKb } from "../../../image/program/free-heap"
import { EmulatedUnit } from "../../../sim/engines/rp2040/emulated-unit"
import { Emulator } from "../../../sim/engines/rp2040/emulator"
import { describeWithRuntime, files } from "../../sim/engines/rp2040/files"
import { bytesOf } from "../../support/till"

const SELF_SETTING = { profile: "auto", line: { baud: "auto" }, button: true, printer: {} }
const EVERYTHING = { ...SELF_SETTING, doubleSided: true, utf8: true, wholeImages: true }
const OLD_POLE = { panel: { type: "serial-pole", profile: "cd7220-escpos", port: "second-uart" }, printer: {} }

describeWithRuntime("the free heap on the rp2040 engine", () => {
  test.each([{ printer: "none" }, { printer: {} }, SELF_SETTING, EVERYTHING, OLD_POLE])(
    "is about the estimate or a little more for %j",
    async settings => {
      const { board, configuration } = resolveConfiguration(settings)
      const emulator = await Emulator.open(board, files)
      emulator.flash(configuration)
      const unit = new EmulatedUnit(emulator.pico, configuration)
      unit.send(bytesOf("\x1bQATea         1.90\r\x1bQBTotal       1.90\r".repeat(3)))
      unit.settle()
      const spare = emulator.pico.heap.lowestFree / 1024 - freeHeapKb(configuration)
      expect(spare).toBeGreaterThan(-1)
      expect(spare).toBeLessThan(4)
    },
  )
})
