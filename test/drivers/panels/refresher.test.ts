import fc from "fast-check"
import { describe, expect, test } from "vitest"
import { Buffer } from "../../../src/core/bytes/buffer"
import { Left } from "../../../src/drivers/panel"
import { PANELS, Stand, wire } from "./stand"

const SEED = 44780
const HEALING_MS = 5000
/** It fills all eight slots. */
const SALE = ["Crème brûlée 4,50 €", "Чай"]

const looksOf = ({ panelModel }) => ({
  dots: Array.from({ length: 40 }, (_, cell) => panelModel.dots(cell).join()),
  isOn: panelModel.isOn(),
  brightness: panelModel.brightness(),
  cursor: panelModel.cursor(),
})

describe.each(Object.entries(PANELS))("%s", (_, panel) => {
  async function showingSale(speed = 1) {
    const stand = await new Stand(wire(panel), { speed }).start()
    Object.assign(stand.picture, { brightness: 60, cursor: 33, cursorVisible: true, cursorBlinkMs: 0 })
    expect(await stand.show(...SALE)).toEqual(SALE)
    return stand
  }

  async function expectToHeal(upset, afterMs, speed = 1) {
    const stand = await showingSale(speed)
    await stand.run(afterMs)
    await stand.settle()
    const before = looksOf(stand)
    upset(stand.panelModel.controller)
    await stand.run(HEALING_MS - 100)
    await stand.settle()
    expect(looksOf(stand)).toEqual(before)
    // By now the model is strict again.
    await stand.run(200)
    expect(await stand.show("Thank you", "€")).toEqual(["Thank you", "€"])
  }

  test("heals within five seconds of losing its power, at any point of the round", async () => {
    for (let afterMs = 0; afterMs < 2200; afterMs += 275) await expectToHeal(chip => chip.brownOut(), afterMs)
  })

  test("heals after stray instructions and data", async () => {
    const strays = fc.array(fc.tuple(fc.boolean(), fc.oneof(fc.nat(0x3f), fc.nat(0xff))), {
      minLength: 8,
      maxLength: 30,
    })
    for (const [bytes, afterMs] of fc.sample(fc.tuple(strays, fc.nat(2200)), { seed: SEED, numRuns: 8 })) {
      await expectToHeal(chip => bytes.map(([data, byte]) => chip.takeStrayByte(data, byte)), afterMs)
    }
  })

  if (!["serial", "i2c"].includes(panel.bus.type)) {
    test("heals after any stray nibble, on a slow processor or a fast one", async () => {
      for (let bits = 0; bits < 16; bits++) {
        await expectToHeal(chip => chip.takeStrayNibble(bits), 137 * bits, bits % 2 ? 1 : 8)
      }
    })
  }

  test("changes no dot while all is well, and hides the cursor only for moments", async () => {
    const stand = await showingSale()
    const { cursor, ...steady } = looksOf(stand)
    const { controller } = stand.panelModel
    const execute = controller.execute.bind(controller)
    let hiddenAt = 0
    let longestHidden = 0
    let words = 0
    controller.execute = (...word) => {
      execute(...word)
      words++
      const { cursor: now, ...rest } = looksOf(stand)
      expect(rest).toEqual(steady)
      expect([undefined, cursor]).toContain(now)
      if (hiddenAt) longestHidden = Math.max(longestHidden, stand.circuit.micros - hiddenAt)
      hiddenAt = now === undefined ? hiddenAt || stand.circuit.micros : 0
    }
    await stand.run(2200)
    expect(words).toBeGreaterThan(40 + 64)
    expect(longestHidden).toBeLessThan(16_000)
  })
})

test("every step gives way to a till that speaks, and the picture that it brings is whole", async () => {
  const stand = await new Stand(wire(PANELS["HD44780 on parallel"])).start()
  const tillSpeaks = async () => false
  for (let step = 0; step < 36; step++) {
    stand.circuit.advanceTo(stand.circuit.micros + 125_000)
    expect(await stand.panel.paint(stand.picture, stand.hardware.millis(), 1, tillSpeaks)).not.toBe(Left.Picture)
    expect(await stand.show(`Tea ${step}`, "4.20")).toEqual([`Tea ${step}`, "4.20"])
  }
})

test("a message that has outlasted the controller's going home is painted at once", async () => {
  const stand = await new Stand(wire(PANELS["HD44780 on parallel"])).start()
  const { panel, picture, circuit, hardware } = stand
  const turnAfter = async ms => {
    circuit.advanceTo(circuit.micros + ms * 1000)
    await hardware.transferSpi(Buffer.alloc(2), Buffer.alloc(2))
    return hardware.millis()
  }
  hardware.configureSpi(16, 19, 18, 0, 4_000_000)
  for (let step = 0; step < 36; step++) {
    await panel.paint(picture, await turnAfter(125), 2, async () => false)
    stand.write(0, `Tea ${step}`)
    panel.invalidate(await turnAfter(1))
    await panel.paint(picture, await turnAfter(5), 1, async () => true)
    expect(stand.panelModel.lines()[0].trimEnd()).toBe(`Tea ${step}`)
  }
})
