import { expect, test } from "vitest"
import { resolveConfiguration } from "../../../../image/devs-json/configuration"
import { EmulatedUnit } from "../../../../sim/engines/rp2040/emulated-unit"
import { Emulator } from "../../../../sim/engines/rp2040/emulator"
import { receipt, SELECT_DISPLAY, SELECT_PRINTER, screen } from "../../../firmware/bench"
import { describeWithRuntime, files } from "./files"

const { board, configuration } = resolveConfiguration({
  button: true,
  switches: { profile: ["cd7220-escpos", "stored"] },
  line: { baud: 38400 },
  printer: { baud: 38400 },
})
const [PRESS, HOLD] = [100, 950]

describeWithRuntime("the menu on the rp2040 engine", () => {
  test("a switch sets the profile, a sale passes beneath the hex view, and a choice is kept", async () => {
    const emulator = await Emulator.open(board, files)
    emulator.flash(configuration)
    let unit = new EmulatedUnit(emulator.pico, configuration)
    const lines = () => unit.rig.panelModels[0].lines().map(line => line.trim().replace(/ +/g, " "))
    function push(presses, ...rest) {
      for (const ms of [...Array(presses).fill(PRESS), ...rest]) {
        unit.rig.contacts.isButtonDown = true
        unit.runFor(ms)
        unit.rig.contacts.isButtonDown = false
        unit.runFor(200)
      }
    }

    push(2)
    expect(lines()).toEqual(["Profile by switch", "cd7220-escpos"])
    push(6, HOLD)
    unit.rig.till.obeysHandshake = false
    unit.send(Uint8Array.from([SELECT_PRINTER, receipt(20), SELECT_DISPLAY, screen("Total", "12.85")].flat()))
    unit.settle()
    expect(lines()).toEqual(["54 6F 74 61 6C 1F 24", "01 02 31 32 2E 38 35"])
    push(2, HOLD)
    expect(lines()).toEqual(["Overrun 0 Rx 0", "Framing 0 Parity 0"])
    push(2, HOLD)
    expect(lines()).toEqual(["Total", "12.85"])
    expect(Buffer.from(unit.rig.printer.received).includes(Buffer.from(receipt(20)))).toBe(true)
    expect(unit.rig.lostBytes).toBe(0)

    push(3, HOLD, PRESS, HOLD)
    unit.runFor(800)
    unit = new EmulatedUnit(emulator.pico, configuration)
    push(3)
    expect(lines()).toEqual(["Baud Hold:change", "57600"])
  }, 120_000)
})
