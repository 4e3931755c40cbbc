// What a unit goes through on the VM. Between them, these must begin every async function in `src`.
import { expect } from "vitest"
import { examine } from "../../../client/doctor/examine"
import { UsbLink } from "../../../client/usb/link"
import { system } from "../../support/stored-settings"
import { backUpOverUsb, openBridge, restoreOverUsb } from "../../support/usb"
import { bytes, padded, receipt, SELECT_DISPLAY, SELECT_PRINTER, screen } from "../bench"
import { enter, HOLD, PRESS, push } from "../button"
import { openBoard } from "./board"
import { compileBridged, withProbes } from "./program"
import { usbPortOf } from "./usb"

const FAST = { baud: 115200 }
/** Unoptimised, the menu or the baud search needs a smaller family beside it than the CD7220's. */
const WITH_BUTTON = { profile: "epson-dm-d110", panel: { type: "hd44780-74hc595" }, button: true }
const PRINTED = [...SELECT_PRINTER, ...receipt(4), ...SELECT_DISPLAY]
const ACK = 0x06
const XOFF = 0x13
const PAPER_STATUS = [0x10, 0x04, 4]
const PAPER_OUT = 0x72

const SAVE_MS = 800
const DAY_MS = 24 * 60 * 60_000
const DIMMER = bytes("\x1fX\x03")
const DIMMEST = bytes("\x1fX\x01")
const STORE_19200_BAUD = bytes(system("B7"))

async function shows({ rig, until }, ...lines) {
  await until(() => rig.screens.every(one => String(one.lines()) === String(padded(...lines))))
}

async function sell(unit) {
  // The pound sign needs a glyph slot.
  await unit.send(screen("Rye loaf      \x9c 4.20", "Total"))
  await shows(unit, "Rye loaf      £ 4.20", "Total")
  await unit.send(screen("Change", "0.80"))
  await shows(unit, "Change", "0.80")
  expect(unit.rig.lostBytes).toBe(0)
}

async function print({ rig, send, until }) {
  await send(PRINTED)
  await until(() => rig.printer.received.length >= PRINTED.length)
  expect(rig.printer.received).toEqual(PRINTED)
}

export const everyday = {
  name: "a parallel LCD sells, prints, dims and keeps a setting through a power cycle",
  devsJson: { panel: { backlight: true }, pins: { backlight: 0 }, printer: FAST },
  async play(board) {
    const unit = await board.powerOn()
    await sell(unit)
    await print(unit)
    expect(unit.rig.backlightPercent).toBe(100)
    await unit.send(DIMMEST)
    await unit.until(() => unit.rig.backlightPercent < 50)
    await unit.send(STORE_19200_BAUD)
    await unit.wait(SAVE_MS)

    const next = await board.powerOn()
    await shows(next, "cd7220-escpos", "19200 baud 8N1")
    next.rig.till.line = { baud: 19200, format: "8N1" }
    await sell(next)
  },
}

export const others = [
  {
    name: "a unit with no UART is set up, sells and is examined over a USB that drops frames",
    devsJson: { uart: "none", profile: "cd7220-dsp800", panel: { type: "hd44780-pcf8574" }, button: true },
    async play(board) {
      let unit = await board.powerOn()
      const link = await UsbLink.open(usbPortOf(() => unit))
      let frames = 0
      unit.usb.drops = () => ++frames % 23 === 0
      const settings = { version: 1, panel: { rom: "a02" } }
      await restoreOverUsb(link, settings)
      const { send, replies, notices } = openBridge(link)
      const isShown = text => () => unit.rig.screens[0].lines()[0] === padded(text)[0]
      // The panel is not what the setting says, so its code for ä shows µ.
      await send([...bytes("Caf\x84\x04\x01PE\x17"), ...STORE_19200_BAUD], isShown("Cafµ"))
      await unit.wait(SAVE_MS)

      unit = await board.powerOn()
      await send(bytes("Tea"), isShown("Tea"))
      expect(replies).toEqual([ACK])
      expect(notices).toEqual([expect.stringMatching(/restarted.*No byte of the till's was lost/)])
      expect(await backUpOverUsb(link)).toEqual({ ...settings, till: { baud: 19200 } })
      expect(await examine(link, 0)).toMatchObject({
        i2cDevices: [0x27],
        report: { baud: 19200, uartBus: null, faults: 0 },
      })
    },
  },
  {
    name: "the backlight dims and a setting is saved after the runtime's milliseconds have passed 32 bits",
    devsJson: everyday.devsJson,
    async play(board) {
      const unit = await board.powerOn()
      await sell(unit)
      await unit.age(10 * DAY_MS)
      // The runtime times each packet from the last, and just after the wrap this one lies ten days ahead.
      await unit.send(DIMMER)
      await unit.until(() => unit.rig.backlightPercent < 100)
      const before = unit.rig.backlightPercent
      await unit.age(2 ** 32 - 10 * DAY_MS)

      await unit.send(DIMMEST)
      await unit.until(() => unit.rig.backlightPercent < before)
      await sell(unit)
      await unit.send(STORE_19200_BAUD)
      await unit.wait(SAVE_MS)
      await shows(await board.powerOn(), "cd7220-escpos", "19200 baud 8N1")
    },
  },
  {
    name: "an ESP32 with a backpack and a UART on I2C sells, and prints with XON and XOFF",
    devsJson: {
      board: "esp32_devkit_c",
      panel: { type: "hd44780-pcf8574" },
      uart: { bus: "i2c" },
      printer: { ...FAST, flow: "xon-xoff" },
    },
    async play(board) {
      const unit = await board.powerOn()
      const { printer, till } = unit.rig
      printer.setBusy(true)
      await unit.until(() => till.received.includes(XOFF))
      printer.setBusy(false)
      await print(unit)
      await sell(unit)
    },
  },
  {
    name: "a busy printer holds the till in mid-receipt, and its status waits until the till is ready",
    devsJson: { line: { handshake: true }, printer: FAST },
    async play(board) {
      const unit = await board.powerOn()
      const { printer, till } = unit.rig
      await sell(unit)
      printer.setBusy(true)
      till.setReady(false)
      till.send([...SELECT_PRINTER, ...receipt(4)])
      await unit.until(() => !till.unitReady)
      printer.send([PAPER_OUT])
      await unit.wait(50)
      expect(till.received).toEqual([])
      till.setReady(true)
      printer.setBusy(false)
      await unit.until(() => till.received.includes(PAPER_OUT) && till.unsentBytes === 0)
    },
  },
  {
    name: "a 16x2 OLED with a block cursor closes the gap in a sale",
    devsJson: { profile: "pd2200-epson", panel: { type: "us2066-i2c", size: "16x2", cursor: "block" } },
    async play(board) {
      const { rig, send, until } = await board.powerOn()
      await until(() => rig.panelModels[0].isReady())
      await send(screen("Chocolate cake \x9c4.20", "Total"))
      await until(() => rig.panelModels[0].lines()[0] === "Chocolate  £4.20")
    },
  },
  {
    name: "two serial VFDs sell, and a status request overtakes a receipt",
    devsJson: { profile: "epson-dm-d110", panel: { type: "pt6314-spi" }, doubleSided: true, printer: FAST },
    async play(board) {
      const unit = await board.powerOn()
      const { printer, till } = unit.rig
      await sell(unit)
      printer.setBusy(true)
      await unit.send(SELECT_PRINTER, receipt(2), PAPER_STATUS)
      await unit.until(() => printer.received.length >= PAPER_STATUS.length)
      expect(printer.received).toEqual(PAPER_STATUS)
      printer.send([PAPER_OUT])
      await unit.until(() => till.received.includes(PAPER_OUT))
      printer.setBusy(false)
      await unit.wait(100)
      expect(printer.received).toEqual([...PAPER_STATUS, ...SELECT_PRINTER, ...receipt(2)])
    },
  },
  {
    name: "a shift register sells, and the button's menu saves a rate and shows the till's bytes",
    devsJson: WITH_BUTTON,
    async play(board) {
      const unit = await board.powerOn()
      await sell(unit)
      await enter(unit, 2)
      await push(unit, PRESS, PRESS, HOLD)
      await shows(unit, "Baud           saved", "19200")
      await unit.wait(SAVE_MS)

      const next = await board.powerOn()
      await shows(next, "epson-dm-d110", "19200 baud 8N1")
      next.rig.till.line = { baud: 19200, format: "8N1" }
      await next.send(screen("", ""))
      await enter(next, 7)
      await next.send(bytes("Tea"))
      await next.until(() => next.rig.panelModels[0].lines().join().includes("54 65 61"))
    },
  },
  {
    name: "an old pole sells once automatic baud has found the till",
    devsJson: {
      profile: "epson-dm-d110",
      panel: { type: "serial-pole", profile: "cd7220-escpos", baud: 38400 },
      line: { baud: "auto" },
    },
    async play(board) {
      const unit = await board.powerOn()
      unit.rig.till.line = { baud: 2400, format: "8N1" }
      for (let update = 0; update < 5; update++) {
        await unit.send(screen("Rye loaf        4.20", "Total 4.20"))
        await unit.wait(300)
      }
      await shows(unit, "Rye loaf        4.20", "Total 4.20")
      expect(unit.rig.uart.channels[0].line.baud).toBe(2400)
    },
  },
  {
    name: "a till at the highest rate sells",
    devsJson: { line: FAST },
    async play(board) {
      await sell(await board.powerOn())
    },
  },
  {
    name: "a unit whose UART has gone says so, and sells when it is back",
    devsJson: WITH_BUTTON,
    async play(board) {
      const unit = await board.powerOn()
      const { chips, uart, panelModels } = unit.rig
      chips.splice(chips.indexOf(uart), 1)
      await unit.until(() => panelModels[0].lines()[0].includes("UART"))
      chips.push(uart)
      await unit.until(() => !panelModels[0].lines()[0].includes("UART"))
      await sell(unit)
    },
  },
]

/**
 * Plays a scenario with the optimiser and without it. Bytecode takes no time on this board, so the two must also make the
 * same calls at the same times. Returns the numbers of the async functions that began.
 */
export async function playBothWays({ devsJson, play }, spoil) {
  const unoptimised = compileBridged(devsJson, { optimise: false })
  const optimised = openBoard(spoil ? spoil(unoptimised) : compileBridged(devsJson))
  const plain = openBoard(withProbes(unoptimised))
  await play(plain)
  await play(optimised)
  expect(optimised.trace(), "the calls to the natives").toBe(plain.trace())
  return plain.entered
}
