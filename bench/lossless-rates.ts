// Finds, for each wiring, the highest baud rate at which every client recording arrives whole without a handshake.
import { join } from "node:path"
import { PANEL_TYPES, PANELS } from "../boards/parts"
import { UART_BUSES } from "../boards/signals"
import { packageRoot } from "../common/package-root"
import { BAUD_RATES } from "../image/devs-json/schema"
import type { Pool } from "./pool"
import { STREAM } from "./rows"
import { type Selection, trialsOf } from "./selection"
import type { Trial } from "./trial"

export const RATES_FILE: string = join(packageRoot, "boards/lossless-rates.json")

type Runner = Pick<Pool, "run">

/** Returns 0 if no rate is lossless. */
export async function highestLosslessRate(runner: Runner, trialsAt: (baud: number) => Trial[]): Promise<number> {
  const losers = async (trials: Trial[]): Promise<Trial["recording"][]> =>
    (await runner.run(trials)).flatMap(({ trial, fault }) => (fault ? [trial.recording] : []))

  let suspects: Trial["recording"][] = []
  for (const baud of BAUD_RATES.toSorted((a, b) => b - a)) {
    // Those that failed at the rate above go first, which spares the others most rates.
    const trials = trialsAt(baud)
    const tried = suspects
    suspects = await losers(trials.filter(({ recording }) => tried.includes(recording)))
    if (suspects.length === 0) suspects = await losers(trials.filter(({ recording }) => !tried.includes(recording)))
    if (suspects.length === 0) return baud
  }
  return 0
}

/** By the UART's bus, then the panel's. The first panel on each bus stands for the others. */
export async function findLosslessRates(runner: Runner, selection: Selection): Promise<object> {
  const rates: Record<string, Record<string, number>> = {}
  for (const uart of UART_BUSES) {
    rates[uart] = {}
    for (const panel of PANEL_TYPES) {
      const { bus } = PANELS[panel]
      if (bus in rates[uart]) continue
      const trialsAt = (baud: number): Trial[] =>
        trialsOf(STREAM, { ...selection, uart, panels: [panel], bauds: [baud] })
      rates[uart][bus] = await highestLosslessRate(runner, trialsAt)
      console.log(`UART on ${uart}, ${panel}: ${rates[uart][bus]} baud`)
    }
  }
  return rates
}
