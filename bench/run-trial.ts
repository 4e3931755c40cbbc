import { resolveConfiguration } from "../image/devs-json/configuration"
import type { Emulator } from "../sim/engines/rp2040/emulator"
import { Comparison } from "./comparison"
import { MEASURES } from "./measures"
import { Profiler } from "./profiler"
import { RepaintCounter } from "./repaint-counter"
import type { Result, Trial } from "./trial"

/** The devs.json of a trial's unit. Any printer is as fast as the till. */
export function devsJsonOf({ uart, panel, hasPrinter, profile, baud }: Trial): object {
  const printer = hasPrinter ? { baud } : "none"
  return { uart: { bus: uart }, panel: { type: panel }, profile, line: { baud, format: "8N1" }, printer }
}

export function runTrial(emulator: Emulator, trial: Trial): Result {
  const { pico } = emulator
  const { configuration } = resolveConfiguration(devsJsonOf(trial))
  const program = emulator.flash(configuration)
  try {
    const comparison = new Comparison(pico, configuration)
    const time = trial.profileFunctions ? new Profiler(comparison.unit, program) : undefined
    const repaints = new RepaintCounter(pico, program)
    pico.onSample = () => {
      repaints.sample()
      time?.sample()
    }
    const figures = MEASURES[trial.measure](comparison, trial, repaints)
    const fault = comparison.findLoss(trial.measure !== "noise")
    return { trial, ...figures, fault, lowestFreeHeap: pico.heap.lowestFree, time }
  } catch (error) {
    return { trial, fault: (error as Error).message }
  } finally {
    pico.onSample = undefined
  }
}
