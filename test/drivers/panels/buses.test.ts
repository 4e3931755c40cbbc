import { expect, test } from "vitest"
import { Circuit } from "../../../sim/models/circuit"
import { Microcontroller } from "../../../sim/models/microcontroller"
import { PANELS, PARALLEL, Stand, wire } from "./stand"

const BACKPACK = PANELS["HD44780 on a common PCF8574"]

test.each([0x20, 0x27, 0x38, 0x3f])("finds a backpack at address %i", async address => {
  const stand = await new Stand(wire(BACKPACK), { address }).start()
  expect(await stand.show("FOUND")).toEqual(["FOUND", ""])
})

test("keeps looking for a backpack that is plugged in late", async () => {
  const stand = new Stand(wire(BACKPACK))
  const backpack = stand.circuit.chips.pop()
  await stand.start()
  stand.circuit.chips.push(backpack)
  await stand.start()
  expect(await stand.show("LATE")).toEqual(["LATE", ""])
})

test("gives the customer the backpack with the lower address", async () => {
  const circuit = new Circuit()
  const hardware = new Microcontroller(circuit)
  const wiring = wire(BACKPACK, BACKPACK)
  const sides = [0x21, 0x26].map((address, side) => new Stand(wiring, { circuit, hardware, side, address }))
  for (const stand of sides) await stand.start()
  await sides[0].show("CUSTOMER")
  await sides[1].show("OPERATOR")
  expect(sides.map(stand => stand.lines()[0])).toEqual(["CUSTOMER", "OPERATOR"])
})

test("two parallel panels may share every line but E", async () => {
  const circuit = new Circuit()
  const wiring = wire(...[9, 14].map(enable => ({ controller: "hd44780", bus: { ...PARALLEL, enable } })))
  const hardware = new Microcontroller(circuit)
  const sides = [0, 1].map(side => new Stand(wiring, { circuit, hardware, side }))
  for (const stand of sides) await stand.start()
  for (const text of ["Crème 1", "OPERATOR", "TOTAL 4.20"]) {
    expect(await sides[0].show(text)).toEqual([text, ""])
    expect(await sides[1].show("", text)).toEqual(["", text])
  }
})

test.each(["HD44780 on a 74HC595", "HD44780 on a common PCF8574", "HD44780 on an mjkdz PCF8574"])(
  "%s puts its backlight out with the screen",
  async name => {
    const stand = await new Stand(wire(PANELS[name])).start()
    stand.picture.lit = false
    await stand.settle()
    expect(stand.panelModel.brightness()).toBe(0)
  },
)

test("dims a backlight that has a pin", async () => {
  const stand = await new Stand(wire({ controller: "hd44780", bus: { ...PARALLEL, backlight: 15 } })).start()
  expect(stand.panelModel.brightness()).toBe(100)
  stand.picture.brightness = 40
  await stand.settle()
  expect(stand.panelModel.brightness()).toBe(40)
})

test("starts safely whatever the clock's fraction of a millisecond", async () => {
  for (let offset = 0; offset < 1000; offset += 125) {
    const stand = new Stand(wire(PANELS["HD44780 on parallel"]), { speed: 8 })
    stand.circuit.advanceTo(offset)
    while (stand.circuit.micros < 60_000) await stand.turn()
    expect(stand.panelModel.isReady()).toBe(true)
  }
})

test("an ESP32 whose pin calls are as slow as an RP2040's takes no longer over a slice, for all its extra calls", async () => {
  const longestSlice = async isEsp32 => {
    const circuit = new Circuit()
    const hardware = new Microcontroller(circuit, { isEsp32 })
    const stand = await new Stand(wire(PANELS["HD44780 on parallel"]), { circuit, hardware }).start()
    await stand.show("A".repeat(20), "B".repeat(20))
    return stand.longestPaintMicros
  }
  expect(await longestSlice(true)).toBeLessThanOrEqual(await longestSlice(false))
})
