// Joins the core, the drivers and the loop, and keeps them going.
import { assemble } from "../core/assemble"
import { PAUSE_MS } from "../core/setup/packet"
import { stopEffects } from "../core/unit/recovery"
import { showPowerOnScreen } from "../core/unit/start-up"
import type { Hardware } from "../drivers/hardware"
import { openPacer } from "../drivers/pacer"
import { timeCrystal } from "../drivers/uart/crystal"
import { openUart } from "../drivers/uart/sc16is752"
import type { Configuration } from "./configuration"
import { createFramePainter } from "./frames"
import { openHealth } from "./health"
import { shapeHeap } from "./heap"
import { createHostPort } from "./host-port"
import type { Included } from "./included"
import { createLoop } from "./loop"
import { noPrinter } from "./printer-port"
import { loadSettings, openSavedSettings } from "./saved-settings"
import { createSaver } from "./saver"
import { type Failures, openStatus } from "./status"
import { createTick } from "./tick"

export async function runFirmware(hardware: Hardware, configuration: Configuration, included: Included): Promise<void> {
  const { wiring } = configuration
  const { millis } = hardware
  // The panels come first only to be deselected before SPI is used. They start up later, between polls.
  let panels = included.openPanels(hardware, wiring)
  const pacer = openPacer(hardware, wiring)
  const { rest } = pacer
  const uart = openUart(hardware, wiring.uart)
  if (wiring.pole?.port === "second-uart") await timeCrystal(openUart(hardware, wiring.pole.uart), millis, rest)
  const saved = openSavedSettings(hardware.store)
  const stored = await loadSettings(saved, rest)
  const switched = included.readBoardSwitches ? included.readBoardSwitches(hardware, configuration) : undefined
  const { unit, setup } = assemble(included, configuration.unit, stored, switched)
  showPowerOnScreen(unit)

  const host = createHostPort(uart, unit.settings.line)
  const printer =
    included.openPrinter && configuration.printer
      ? included.openPrinter(uart, unit, configuration.printer, millis, included.openRealTime)
      : noPrinter(unit)
  const failed: Failures = { uart: false, store: false }
  const { blink, review } = openStatus(hardware, unit, host, failed, wiring.led)
  shapeHeap()
  const servePrinter = printer.serve
  const { run, skipFailedBytes, useDrain, heedUart, openDoor } = createLoop({ unit, host, servePrinter, pacer, millis })
  const checkHealth = await openHealth(unit, host, printer, millis, rest, isThere => {
    failed.uart = !isThere
    heedUart(isThere)
  })
  const saveIfDue = createSaver(saved, unit, host, millis, rest, servePrinter, storeWorks => {
    failed.store = !storeWorks
    setup.afterSaving(storeWorks)
  })
  let tick = createTick(unit, millis(), blink, async (nowMs, elapsedMs) => {
    const isTillPaused = host.input.count === 0 && nowMs - host.activeAtMs >= PAUSE_MS
    if (isTillPaused) openDoor(setup.admit)
    hardware.keepAlive(isTillPaused)
    await checkHealth(elapsedMs)
    review(nowMs, panels, isTillPaused)
    if (watchBaud) watchBaud(nowMs)
    await rest()
    await saveIfDue(nowMs)
  })
  if (included.openMenu) tick = included.openMenu(hardware, wiring, { unit, uart, tick, useDrain })
  const watchBaud = included.openAutoBaud ? included.openAutoBaud(unit, host, millis, useDrain) : undefined

  for (;;) {
    try {
      await run(tick, createFramePainter(unit.sides, panels, host.input))
    } catch (error) {
      hardware.report(error)
      unit.faults.exceptions++
      if (!skipFailedBytes()) {
        stopEffects(unit)
        panels = included.openPanels(hardware, wiring)
      }
      if (pacer.claimSpi) pacer.claimSpi()
    }
  }
}
