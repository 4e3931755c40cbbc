import { Display } from "../../../display/display"
import { SettingsStore } from "../../../sim/models/settings-store"
import { latin1 } from "../../support/sales"
import { bytes, plugIn } from "../bench"

export const RATES = [2400, 4800, 9600, 14400, 19200, 38400, 57600, 115200]
export const LINES = ["8N1", "7E1"].flatMap(format => RATES.map(baud => ({ baud, format })))
export const line = (baud, format = "8N1") => ({ baud, format })

/** The desktop microcontroller charges nothing for code, so it is slowed to poll about as often as a board. */
const SPEED = 0.3
const START_MS = 150
export const SAVE_MS = 800

/** The lines that a unit of this profile shows after these bytes, at the right rate. */
export function linesAfter(profile, ...messages) {
  const display = new Display({ profile })
  for (const message of messages) display.write(latin1(message))
  return display.snapshot().lines
}

/** A unit with automatic baud, just started, and a till that is set to `tillLine`. */
export async function openShop(tillLine, devsJson = {}, store = new SettingsStore()) {
  const unit = plugIn({ line: { baud: "auto" }, printer: { baud: 115200 }, ...devsJson }, SPEED, store)
  const [channel] = unit.rig.uart.channels
  unit.till.line = tillLine
  await unit.wait(START_MS)

  const update = async (message, pauseMs = 150) => {
    await unit.send(bytes(message))
    await unit.wait(pauseMs)
  }
  return {
    ...unit,
    update,
    /** What the UART is set to. */
    line: () => channel.line,
    sampler: channel.cable.wires[1].sampler,
    /** Pulls the idle line low for so many bits. */
    async glitch(bits) {
      const { line } = unit.till
      unit.till.line = { baud: line.baud / bits, format: "8N1" }
      await update("\xff", 300)
      unit.till.line = line
    },
    /** Sends messages until the screen shows one, and returns how many that took. */
    async updatesUntilShown(profile, messages, pauseMs = undefined) {
      for (const [index, message] of messages.entries()) {
        await update(message, pauseMs)
        if (unit.panelModel.lines().join() === linesAfter(profile, message).join()) return index + 1
      }
      return Infinity
    },
  }
}
