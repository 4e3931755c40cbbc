import { expect, test } from "vitest"
import { resolveConfiguration } from "../../../../image/devs-json/configuration"
import { EmulatedUnit } from "../../../../sim/engines/rp2040/emulated-unit"
import { Emulator } from "../../../../sim/engines/rp2040/emulator"
import { backUp, EVERY_SETTING, restore, wireTo } from "../../../support/setup-wire"
import { describeWithRuntime, files } from "./files"

const { board, configuration } = resolveConfiguration({ profile: "pd2200-futaba", line: { baud: 115200 }, printer: {} })

describeWithRuntime("polekit setup on the rp2040 engine", () => {
  test("settings reach the flash, and a profile that the image lacks does not", async () => {
    const emulator = await Emulator.open(board, files)
    emulator.flash(configuration)
    const powerOn = (line = undefined) => {
      const unit = new EmulatedUnit(emulator.pico, configuration, line)
      return { unit, wire: wireTo(unit.rig.till, ms => unit.runFor(ms)) }
    }

    const settings = { ...EVERY_SETTING, line: { baud: 57600, format: "7E1" }, greeting: ["Hello", "again"] } as const
    const first = powerOn()
    await expect(restore(first.wire, { profile: "ibm-surepos" })).rejects.toThrow(/image lacks that profile/)
    expect(await restore(first.wire, settings)).toMatchObject({ profile: "cd7220-cd5220", line: settings.line })
    expect([first.unit.rig.lostBytes, first.unit.rig.printer.received]).toEqual([0, []])

    const next = powerOn(settings.line)
    expect(await backUp(next.wire)).toEqual(settings)
    next.unit.runFor(500)
    expect(next.unit.rig.panelModels[0].lines().map(line => line.trim())).toEqual(settings.greeting)
  })

  test("a unit whose free heap is all in small pieces takes every setting too", async () => {
    const features = { profile: "auto", button: true, doubleSided: true, wholeImages: true, printer: {} }
    const crowded = resolveConfiguration({ ...features, line: { baud: 115200 } })
    const emulator = await Emulator.open(board, files)
    emulator.flash(crowded.configuration)
    const unit = new EmulatedUnit(emulator.pico, crowded.configuration)
    unit.send(Buffer.from("\x1b@\x1f$\x01\x02Tea\x0c".repeat(4)))
    unit.settle()
    const wire = wireTo(unit.rig.till, ms => unit.runFor(ms))
    const settings = { ...EVERY_SETTING, line: { baud: 115200, format: "8N1" } } as const
    await restore(wire, settings)
    expect(await backUp(wire)).toEqual(settings)
  })
})
