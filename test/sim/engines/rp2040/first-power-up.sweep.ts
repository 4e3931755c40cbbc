import { readdirSync } from "node:fs"
import { join } from "node:path"
import { beforeAll, expect, test } from "vitest"
import { pico } from "../../../../boards/pico"
import { packageRoot } from "../../../../common/package-root"
import { loadConfiguration, resolveConfiguration } from "../../../../image/devs-json/configuration"
import { EmulatedUnit } from "../../../../sim/engines/rp2040/emulated-unit"
import { Emulator } from "../../../../sim/engines/rp2040/emulator"
import { padded, screen } from "../../../firmware/bench"
import { watchLed } from "../../../support/led"
import { polekit } from "../../../support/polekit"
import { describeWithRuntime, files } from "./files"

const EXAMPLES = readdirSync(join(packageRoot, "examples")).map(name => `examples/${name}/devs.json`)
const SALE = ["Coffee", "TOTAL 4.20"]

describeWithRuntime("a first power-up on the rp2040 engine", () => {
  let emulator
  beforeAll(async () => {
    emulator = await Emulator.open(pico, files)
  })

  test.each(["devs.json", ...EXAMPLES])("the image of %s shows a sale", path => {
    const { configuration } = loadConfiguration(join(packageRoot, path))
    emulator.flash(configuration)
    // Switches that are all off choose their first profile.
    const profile = configuration.switches?.profile.find(id => id !== "stored") ?? configuration.unit.profile
    const unit = new EmulatedUnit(emulator.pico, configuration)
    const { stdout } = polekit(["send", "--to", "-", "--profile", profile, ...SALE], {
      encoding: "buffer",
      input: Buffer.alloc(0),
    })
    // Automatic baud may need several messages.
    for (let sent = 0; sent < (configuration.unit.autoBaud ? 4 : 1); sent++) {
      unit.send(stdout)
      unit.settle()
    }
    expect(unit.rig.screens[0].lines()).toEqual(padded(...SALE))
    unit.runFor(300)
    expect(emulator.pico.log).toMatch(/^> polekit .* measured, till heard$/m)
    expect(emulator.pico.log).not.toContain("FAULT")
  })

  test.each([
    [1.8432, 14.7456],
    [14.7456, 1.8432],
  ])("built for %f MHz, it finds the %f that is fitted, and has the LED to itself", (built, fitted) => {
    const [image, parts] = [built, fitted].map(
      crystalMHz => resolveConfiguration({ profile: "cd7220-escpos", uart: { crystalMHz } }).configuration,
    )
    emulator.flash(image)
    const unit = new EmulatedUnit(emulator.pico, parts)
    const led = watchLed(unit.rig, parts.wiring.led)
    unit.runFor(4200)
    expect(led.counts().slice(0, 2)).toEqual([1, 1])
    unit.send(Uint8Array.from(screen(...SALE)))
    unit.settle()
    expect(unit.rig.screens[0].lines()).toEqual(padded(...SALE))
  })

  test.each([1.5, 2])("a processor %f times as slow never sleeps on a till's bytes", async slowdown => {
    const slow = await Emulator.open(pico, { ...files, slowdown })
    const devsJson = { profile: "cd7220-escpos", panel: { type: "pt6314-spi" }, line: { baud: 38400 } }
    const { configuration } = resolveConfiguration(devsJson)
    slow.flash(configuration)
    const unit = new EmulatedUnit(slow.pico, configuration)
    let sleeps = 0
    slow.pico.onSample = () => {
      if (slow.pico.isAsleep) sleeps++
    }
    for (let sale = 0; sale < 40; sale++) unit.send(Uint8Array.from(screen("Coffee".repeat(sale % 4), `${sale}`)))
    unit.settle()
    expect([sleeps, unit.rig.lostBytes, unit.rig.screens[0].lines()]).toEqual([0, 0, padded("Coffee".repeat(3), "39")])
  })
})
