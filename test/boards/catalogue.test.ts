import { describe, expect, test } from "vitest"
import { BOARDS } from "../../boards/catalogue"
import { fits, PANEL_TYPES } from "../../boards/parts"
import { UART_BUSES } from "../../boards/signals"
import { assignPins } from "../../image/devs-json/pins"
import { upstream } from "../image/stand-in-runtime"

describe.each(BOARDS)("$id", board => {
  const { board: theirs, arch } = upstream(board.id)

  test("offers the pins that its runtime does", () => {
    expect(new Set(board.exposed)).toEqual(new Set(Object.values(theirs.pins)))
    expect(new Set(board.i2cOnly)).toEqual(new Set(Object.values(theirs.i2c ?? {})))
  })

  test("names its runtime as DeviceScript does", () => {
    expect(`https://github.com/${board.chip.repository}/releases/latest/download/${board.runtime.file}`).toBe(
      theirs.$fwUrl,
    )
    expect(board.runtime.productId).toBe(Number(theirs.productId))
  })

  test("lays out its flash as DeviceScript does", () => {
    expect(board.chip.flash).toEqual({
      runtime: Number(arch.binFlashOffset ?? 0x1000_0000),
      description: Number(arch.dcfgOffset),
      store: Number(arch.fstorOffset),
      storePages: arch.fstorPages,
    })
  })

  test("has sound standard pins for every unit that it has room for", () => {
    const units = UART_BUSES.flatMap(uartBus =>
      PANEL_TYPES.flatMap(panel =>
        [false, true].map(full => ({
          uartBus,
          panel,
          doubleSided: full,
          backlight: full && panel === "hd44780-parallel",
        })),
      ),
    ).filter(parts => fits(board, parts))
    expect(new Set(units.map(({ panel }) => panel))).toEqual(new Set(PANEL_TYPES))
    for (const parts of units) {
      const gpios = Object.values(assignPins(board, parts, {}))
      expect(new Set(gpios).size).toBe(gpios.length)
    }
  })
})
