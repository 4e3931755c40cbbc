// When to save. Nothing is decoded during a save, so the record holds still and the till's bytes wait in the input queue.
// While the flash is being erased no code runs at all, and then the UART's auto-RTS holds the till.
import { showNotice } from "../core/effects/notice"
import type { Parts } from "./loop"
import { type SavedSettings, saveSettings } from "./saved-settings"

/** A till that ignores the handshake is safest in a pause. This also makes one save of a run of commands. */
const QUIET_MS = 400
/** How long to wait for that pause before relying on the handshake alone. */
const LONGEST_WAIT_MS = 30_000

/** A chore, which resolves to whether the store works. `afterSaving` hears each time that no save is left waiting. */
export function createSaver(
  saved: SavedSettings,
  { unit, host, servePrinter, pacer, millis }: Parts,
  afterSaving: (storeWorks: boolean) => void,
): (nowMs: number) => Promise<boolean> {
  let savedRevision = 0
  let upToDateAtMs = millis()
  let storeWorks = true

  const meanwhile = async (): Promise<void> => {
    if ((await host.read(host.input)) > 0) host.activeAtMs = millis()
    await servePrinter()
    await pacer.rest()
  }

  return async nowMs => {
    if (savedRevision !== unit.settings.revision && storeWorks) {
      const quiet = nowMs - host.activeAtMs >= QUIET_MS
      // Until the chip has taken over the ready line, nothing could drop it in time.
      const canHoldTill = host.automatic || !host.ready
      if (!canHoldTill || (!quiet && nowMs - upToDateAtMs < LONGEST_WAIT_MS)) return true
      savedRevision = unit.settings.revision
      storeWorks = await saveSettings(saved, unit.settings.record, meanwhile)
      if (!storeWorks) showNotice(unit, ["Settings not saved", "Flash full or worn"], 0)
    }
    upToDateAtMs = nowMs
    afterSaving(storeWorks)
    return storeWorks
  }
}
