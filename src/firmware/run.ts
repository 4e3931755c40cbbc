// Joins the core, the drivers and the loop, and keeps them going.
import { assemble } from "../core/assemble"
import { PAUSE_MS } from "../core/setup/packet"
import { stopEffects } from "../core/unit/recovery"
import { showPowerOnScreen } from "../core/unit/start-up"
import type { Hardware } from "../drivers/hardware"
import { openPacer } from "../drivers/pacer"
import type { Configuration } from "./configuration"
import { openHealth } from "./health"
import { shapeHeap } from "./heap"
import { createHostPort } from "./host-port"
import type { Included } from "./included"
import { installedParts } from "./installed-parts"
import { createLoop, type Parts } from "./loop"
import { noPrinter } from "./printer-port"
import { createRepainter } from "./repaints"
import { loadSettings } from "./saved-settings"
import { createSaver } from "./saver"
import { openStatus } from "./status"
import { createTick } from "./tick"
import { serveUsbRequests } from "./usb-requests"

/** Thrown to leave the loop, which holds the panels, so that they are opened again. */
const NEW_ROM = "new ROM"

export async function runFirmware(hardware: Hardware, configuration: Configuration, included: Included): Promise<void> {
  const { wiring } = configuration
  const { millis } = hardware
  // The panels come first only to be deselected before SPI is used. They start up later, between polls.
  let panels = included.openPanels(hardware, wiring)
  const pacer = openPacer(hardware, wiring)
  const { rest } = pacer
  const { openUart, openUsbChannel } = included as Required<Included>
  const openChannel = wiring.uart && openUart(hardware, wiring.uart)
  if (wiring.pole?.port === "second-uart") await openUart(hardware, wiring.pole.uart)(0).calibrate(rest)
  const saved = { store: hardware.store }
  const stored = await loadSettings(saved, rest)
  const switched = included.readBoardSwitches ? included.readBoardSwitches(hardware, configuration) : undefined
  const { unit, setup } = assemble(included, configuration.unit, stored, switched)
  showPowerOnScreen(unit)
  const { followRom, followPrinter } = installedParts(configuration, unit.settings.record)
  if (followRom()) panels = included.openPanels(hardware, wiring)
  followPrinter()

  const channel = openChannel ? openChannel(0) : undefined
  const host = createHostPort(channel ?? openUsbChannel(hardware), unit.settings.line)
  if (channel && included.obeyTill) included.obeyTill(channel, unit)
  const printer =
    channel && openChannel && included.openPrinter && configuration.printer
      ? included.openPrinter(openChannel(1), channel, unit, configuration.printer, millis, included.openRealTime)
      : noPrinter(unit)
  const status = openStatus(hardware, unit, host, wiring.led)
  const { blink, review } = status
  shapeHeap()
  const parts: Parts = { unit, host, servePrinter: printer.serve, pacer, millis }
  const loop = createLoop(parts)
  const { run, skipFailedBytes, offerInput } = loop
  const { useRead, beforeSaving, afterSaving } = serveUsbRequests(hardware, wiring, unit, host, status, loop.useRead)
  const checkHealth = await openHealth(parts, printer, useRead)
  let storeWorks = true
  const saveIfDue = createSaver(saved, parts, works => {
    setup.afterSaving(works)
    afterSaving(works)
  })
  let tick = createTick(unit, host.input, millis(), blink, async (nowMs, elapsedMs) => {
    const isTillPaused = host.input.count === 0 && nowMs - host.activeAtMs >= PAUSE_MS
    if (isTillPaused) offerInput(setup.admit)
    hardware.keepAlive(isTillPaused)
    await checkHealth(elapsedMs)
    review(nowMs, panels, isTillPaused, storeWorks)
    if (watchBaud) watchBaud(nowMs)
    await rest()
    beforeSaving(nowMs)
    storeWorks = await saveIfDue(nowMs)
    if (followPrinter()) await printer.setUp()
    if (followRom()) throw NEW_ROM
  })
  if (included.openMenu) tick = included.openMenu(hardware, wiring, { unit, host, tick, useRead })
  if (included.openBusyLine && printer.isBusy) tick = included.openBusyLine(parts, printer.isBusy, useRead, tick)
  const watchBaud = included.openAutoBaud ? included.openAutoBaud(parts, useRead) : undefined

  for (;;) {
    const failure = await failureOf(async () => await run(tick, createRepainter(unit.sides, panels, host.input)))
    if (failure !== NEW_ROM) {
      hardware.logError(failure)
      unit.faults.exceptions++
    }
    if (!skipFailedBytes()) {
      if (failure !== NEW_ROM) stopEffects(unit)
      panels = included.openPanels(hardware, wiring)
    }
    if (pacer.claimSpi) pacer.claimSpi()
  }
}

/** The optimiser has to leave the locals of a function with a `try` alone, so this one does nothing else. */
async function failureOf(job: () => Promise<void>): Promise<unknown> {
  try {
    return await job()
  } catch (error) {
    return error
  }
}
