import { existsSync, mkdirSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { parseArguments, wholeNumber } from "../cli/arguments"
import { exitOnFaults } from "../cli/faults"
import { UserError } from "../common/user-error"
import { DEFAULT_PROFILE } from "../display/profile-catalogue"
import { loadVm } from "../sim/engines/vm/vm-core"
import { AUTO } from "../src/core/products/auto"
import { caseLine, conformanceTrials, readTrials } from "./case-file"
import { Findings } from "./findings"
import { type Instrumented, instrument } from "./instrument"
import type { Tally } from "./search"
import { growthOf, HEAP_SLACK_BYTES, soak } from "./soak"
import type { Trial } from "./trial"

const DEFAULT_SECONDS = 600
const DEFAULT_FOLDER = ".fuzz"
const SOAK_BYTES = 10_000_000
const MOST_VM_FAILURES = 10
const TRIALS_A_GROWTH_CHECK = 500

const USAGE = {
  launcher: "npm run",
  command: "fuzz --",
  summary:
    "Searches for input that makes the core throw, hang, grow or stay upset, guided by the code that it reaches.",
  flags: {
    seconds: { value: "N", help: `how long to search (default ${DEFAULT_SECONDS})` },
    seed: { value: "N", help: "where the random choices begin (default: by the clock)" },
    out: { value: "DIR", help: `where the corpus is kept and failures are saved (default ${DEFAULT_FOLDER})` },
    vm: { help: "then play the corpus on the vm engine, and compare it with core" },
    check: { value: "FILE", help: "do not search: only check the cases in this file, such as a saved failure" },
    heap: { help: "do not search: send ten million bytes through the vm engine, and measure its live heap" },
  },
  examples: ["npm run fuzz", "npm run fuzz -- --seconds 60 --vm", "npm run fuzz -- --heap"],
}

const figure = (value: number): string => value.toLocaleString("en")

function trialsIn(path: string): Trial[] {
  try {
    return readTrials(path)
  } catch (error) {
    throw new UserError(`Cannot read the cases in "${path}": ${(error as Error).message}`)
  }
}

/** The conformance cases, and any earlier run's corpus. `auto` has no cases of its own, so it gets a share of all. */
function seedsWith(corpusFile: string): Trial[] {
  const cases = conformanceTrials()
  const forAuto = cases.filter((_, index) => index % 5 === 0).map(trial => ({ ...trial, unit: { profile: AUTO } }))
  const seeds = [...cases, ...forAuto, ...(existsSync(corpusFile) ? trialsIn(corpusFile) : [])]
  return [...new Map(seeds.map(trial => [caseLine(trial), trial])).values()]
}

function unreached({ places }: Instrumented, { reached }: Tally): string[] {
  return [...places].filter(([block]) => !reached[block]).map(([, place]) => place)
}

function report(instrumented: Instrumented, tally: Tally): void {
  const { size } = instrumented.places
  const reached = size - unreached(instrumented, tally).length
  const coverage = `${figure(reached)} of ${figure(size)} blocks (${((100 * reached) / size).toFixed(1)}%)`
  const work = `${figure(tally.executions)} executions, ${figure(tally.bytes)} bytes`
  console.log(`${work}, ${coverage}, longest call ${figure(tally.longestCall)}, corpus ${figure(tally.corpus.length)}`)
}

function lookForGrowth({ probed }: Instrumented, trials: Trial[], findings: Findings): void {
  console.log(`Repeating ${figure(trials.length)} inputs, to look for growth.`)
  for (let at = 0; at < trials.length; at += TRIALS_A_GROWTH_CHECK) {
    if (!findings.checkTogether(trials.slice(at, at + TRIALS_A_GROWTH_CHECK), probed.checkGrowth)) return
  }
}

async function playOnVm({ probed }: Instrumented, trials: Trial[], findings: Findings): Promise<void> {
  console.log(`Playing ${figure(trials.length)} inputs on the vm engine.`)
  let vm = await loadVm()
  let failures = 0
  for (const trial of trials) {
    // A failed assertion in the runtime spoils that VM for good, so nothing is shrunk on it.
    if (findings.checkTogether([trial], ([only]) => probed.checkVmAgrees(vm.powerOn, only))) continue
    if (++failures === MOST_VM_FAILURES) return
    vm = await loadVm()
  }
}

async function measureHeap(): Promise<void> {
  const readings = soak(await loadVm(), { profile: DEFAULT_PROFILE, doubleSided: true }, SOAK_BYTES)
  for (const { bytesSent, liveHeapBytes } of readings)
    console.log(`after ${figure(bytesSent)} bytes, ${figure(liveHeapBytes)} are live`)
  if (growthOf(readings) > HEAP_SLACK_BYTES)
    throw new UserError(`The live heap grew by ${figure(growthOf(readings))} bytes.`)
}

async function main(): Promise<void> {
  const { flags } = parseArguments(process.argv.slice(2), USAGE)
  if (flags.heap && Object.keys(flags).length > 1) throw new UserError("--heap goes with no other option.")
  if (flags.heap) return measureHeap()
  if (flags.check && (flags.seconds ?? flags.seed))
    throw new UserError("--check does not search: leave out --seconds and --seed.")
  const seconds = flags.check ? 0 : (wholeNumber("seconds", flags.seconds) ?? DEFAULT_SECONDS)
  const randomSeed = wholeNumber("seed", flags.seed) ?? Date.now() % 1_000_000
  const folder = flags.out ?? DEFAULT_FOLDER
  const corpusFile = join(folder, "corpus.jsonl")
  const seeds = flags.check ? trialsIn(flags.check) : seedsWith(corpusFile)
  mkdirSync(folder, { recursive: true })

  const findings = new Findings(folder)
  if (!flags.check)
    console.log(`Searching for ${seconds} s from ${figure(seeds.length)} inputs, with --seed ${randomSeed}.`)
  const instrumented = await instrument()
  const { probed, blockCount } = instrumented
  const onProgress = (tally: Tally): void => report(instrumented, tally)
  const tally = probed.search({ seeds, seconds, randomSeed, blockCount, findings, onProgress })
  const { corpus } = tally
  report(instrumented, tally)
  if (!flags.check) {
    writeFileSync(corpusFile, corpus.map(caseLine).join(""))
    writeFileSync(join(folder, "unreached.txt"), `${unreached(instrumented, tally).join("\n")}\n`)
  }
  lookForGrowth(instrumented, corpus, findings)
  if (flags.vm) await playOnVm(instrumented, corpus, findings)
  if (findings.count > 0)
    throw new UserError(`${figure(findings.count)} failed. One of each kind is saved in ${folder}.`)
  console.log("Nothing failed.")
}

exitOnFaults("fuzz")
await main()
