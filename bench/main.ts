import { writeFileSync } from "node:fs"
import { availableParallelism } from "node:os"
import { pico } from "../boards/pico"
import { parseArguments, wholeNumber } from "../cli/arguments"
import { exitOnFaults } from "../cli/faults"
import { EMULATOR_FLAGS, emulatorOptions } from "../cli/flags/emulator"
import { UserError } from "../common/user-error"
import { Emulator } from "../sim/engines/rp2040/emulator"
import { judgeGrowth, judgeStart } from "./desktop/command"
import { judgeThroughput } from "./desktop/throughput"
import { findLosslessRates, RATES_FILE } from "./lossless-rates"
import { FULL_SECONDS } from "./measures"
import { Pool } from "./pool"
import { reportTime, reportTrials, reportVerdicts } from "./report"
import { STREAM } from "./rows"
import { SELECTION_FLAGS, type Selection, select, trialsOf } from "./selection"
import { failsRequirement, judgeHeap, judgeRow, type Verdict } from "./verdicts"

const USAGE = {
  launcher: "npm run",
  command: "bench --",
  summary:
    "Measures the firmware on an emulated Pico and the simulator on this computer, and fails if it misses a requirement.",
  flags: {
    ...SELECTION_FLAGS,
    desktop: { help: "measure only the simulator, which needs no runtime" },
    each: { help: "also list every trial's figures" },
    "lossless-rates": {
      help: "find each wiring's highest lossless rate; a full run updates boards/lossless-rates.json",
    },
    jobs: { value: "N", help: "how many trials to run at once (default: one a core)" },
    ...EMULATOR_FLAGS,
  },
  examples: [
    "npm run bench",
    "npm run bench -- --rows stream --panels hd44780-parallel --recordings unicenta --seconds 1 --profile-functions",
  ],
}

function report(title: string, verdicts: Verdict[]): void {
  if (verdicts.length > 0) console.log(reportVerdicts(title, verdicts))
  if (verdicts.some(failsRequirement)) process.exitCode = 1
}

async function runTable(pool: Pool, selection: Selection, listsEach: boolean): Promise<void> {
  const results = await pool.run(selection.rows.flatMap(row => trialsOf(row, selection)))
  const rows = selection.rows.map(row => {
    const own = results.filter(({ trial }) => trial.measure === row.measure)
    return { title: `${row.measure}: ${row.title}`, verdicts: judgeRow(row, own) }
  })
  const sections = [...rows, { title: "heap: at its lowest in all of these", verdicts: judgeHeap(results) }]

  if (listsEach) console.log(reportTrials(results))
  for (const { title, verdicts } of sections) report(title, verdicts)
  if (selection.profileFunctions) console.log(reportTime(results))
  if (selection.seconds < FULL_SECONDS) console.log("A shortened run: a backlog may not have had time to overflow.")
}

async function updateRates(pool: Pool, selection: Selection): Promise<void> {
  const rates = await findLosslessRates(pool, selection)
  const isFull = JSON.stringify(trialsOf(STREAM, selection)) === JSON.stringify(trialsOf(STREAM, select({})))
  if (isFull) writeFileSync(RATES_FILE, `${JSON.stringify(rates, null, 2)}\n`)
  console.log(isFull ? `Wrote ${RATES_FILE}.` : "Nothing written: only a run with no other choices sets the rates.")
}

async function main(): Promise<void> {
  const { flags } = parseArguments(process.argv.slice(2), USAGE)
  const choice = Object.keys(flags).find(name => name in SELECTION_FLAGS || name === "lossless-rates")
  if (flags.desktop && choice) throw new UserError(`--${choice} is for the firmware: leave it or --desktop out.`)
  const jobs = wholeNumber("jobs", flags.jobs, 1) ?? availableParallelism()
  // These times are this computer's, so nothing else of the benchmark may be running.
  if (!choice)
    report("desktop: the simulator on this computer", [judgeStart(), ...judgeGrowth(), await judgeThroughput()])
  if (flags.desktop) return

  const selection = select(flags)
  const rows = flags["lossless-rates"] ? [STREAM] : selection.rows
  if (rows.every(row => trialsOf(row, selection).length === 0))
    throw new UserError("No trial fits all of those options.")
  const options = emulatorOptions(flags)
  // A download, or a complaint about a file, happens once here and not in every worker.
  await Emulator.open(pico, options)

  const pool = new Pool(jobs, options)
  try {
    await (flags["lossless-rates"] ? updateRates(pool, selection) : runTable(pool, selection, flags.each ?? false))
  } finally {
    await pool.close()
  }
}

exitOnFaults("bench")
await main()
