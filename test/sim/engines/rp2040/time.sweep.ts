import { expect, test } from "vitest"
import { resolveConfiguration } from "../../../../image/devs-json/configuration"
import { EmulatedUnit } from "../../../../sim/engines/rp2040/emulated-unit"
import { Emulator } from "../../../../sim/engines/rp2040/emulator"
import { padded, receipt, SELECT_DISPLAY, SELECT_PRINTER, screen } from "../../../firmware/bench"
import { clockAfter, MARKS_MS, START_CLOCK } from "../../../support/clock"
import { latin1 } from "../../../support/sales"
import { describeWithRuntime, files } from "./files"

const { board, configuration } = resolveConfiguration({
  profile: "cd7220-escpos",
  line: { baud: 38400 },
  printer: { baud: 38400 },
})

/** The runtime's 64-bit count of milliseconds, and the VM's copy: whatever in RAM keeps step with the time. */
function findClocks(unit) {
  const { ram } = unit.pico.memory
  const words = new BigUint64Array(ram.buffer, ram.byteOffset, ram.length / 8)
  const before = words.slice()
  unit.runFor(200)
  const keepsStep = at =>
    Math.abs(Number(words[at] - before[at]) - 200) < 20 && words[at] < unit.pico.micros / 1000 + 20
  const places = [...words.keys()].filter(keepsStep)
  return {
    read: () => Math.max(...places.map(at => Number(words[at]))),
    add(ms) {
      for (const at of places) words[at] += BigInt(ms)
    },
  }
}

describeWithRuntime("uptime on the rp2040 engine", () => {
  test("the clock runs on and a sale passes whole across each mark", async () => {
    const emulator = await Emulator.open(board, files)
    emulator.flash(configuration)
    const unit = new EmulatedUnit(emulator.pico, configuration)
    const { till, printer, panelModels } = unit.rig
    const clocks = findClocks(unit)
    till.obeysHandshake = false

    for (const markMs of MARKS_MS) {
      unit.send(latin1(START_CLOCK))
      unit.runUntilSent()
      const startedAtMs = clocks.read()
      unit.runFor(100)
      clocks.add(markMs - 200 - clocks.read())
      const printing = [SELECT_PRINTER, receipt(25), SELECT_DISPLAY].flat()
      unit.send(Uint8Array.from(printing))
      unit.runUntilSent()
      expect(clocks.read()).toBeGreaterThan(markMs)
      // To the middle of the next second of the unit's clock.
      unit.runFor(1500 - ((clocks.read() - startedAtMs) % 1000))
      expect(panelModels[0].lines()[1].trim()).toBe(clockAfter(clocks.read() - startedAtMs))
      expect(printer.received.slice(-printing.length)).toEqual(printing)

      unit.send(Uint8Array.from(screen("Total", "12.85")))
      unit.settle()
      expect(panelModels[0].lines()).toEqual(padded("Total", "12.85"))
    }
    expect(unit.rig.lostBytes).toBe(0)
  })

  test("saving and dimming work at the wrap of the runtime's 32-bit clock, and in the weeks after", async () => {
    const emulator = await Emulator.open(board, files)
    const { configuration } = resolveConfiguration({ profile: "cd7220-escpos", panel: { backlight: true } })
    emulator.flash(configuration)
    const unit = new EmulatedUnit(emulator.pico, configuration)
    const clocks = findClocks(unit)
    const skipTo = ms => {
      clocks.add(ms - clocks.read())
      unit.runFor(260)
    }
    let level = 0
    const expectToSaveAndDim = () => {
      level = (level % 3) + 1
      const flash = Buffer.from(emulator.pico.memory.flash)
      unit.send(Uint8Array.of(0x1f, 0x58, level, 0x02, 0x05, 0x53, 0x30 + level, 0x03))
      unit.runFor(1500)
      expect(unit.rig.panelModels[0].brightness()).toBeCloseTo(20 * level, -1)
      expect(flash.equals(emulator.pico.memory.flash)).toBe(false)
    }

    const DAY_MS = 86_400_000
    const WRAP_MS = 2 ** 32
    skipTo(30 * DAY_MS)
    expectToSaveAndDim()
    skipTo(WRAP_MS - 900)
    skipTo(WRAP_MS - 280)
    expectToSaveAndDim()
    // Each send moves the runtime's record 20 ms on, so a minute's worth before the wrap takes it two days to make up.
    for (let day = 1; day <= 26; day += 0.5) skipTo(WRAP_MS + day * DAY_MS)
    expectToSaveAndDim()
    expect(emulator.pico.log).not.toContain("FAULT")
  })
})
