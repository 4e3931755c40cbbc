// Failing trials: one of each kind, made small, saved, and printed with the commands that play it.
import { createHash } from "node:crypto"
import { writeFileSync } from "node:fs"
import { join } from "node:path"
import { caseLine, switchesOf } from "./case-file"
import { shrink } from "./shrink"
import type { Trial } from "./trial"

type Check<Input = Trial> = (input: Input) => void

function faultOf<Input>(check: Check<Input>, input: Input): string | undefined {
  try {
    check(input)
    return undefined
  } catch (error) {
    return error instanceof Error ? error.message : `${error}`
  }
}

/** The message without its values. */
const kindOf = (fault: string | undefined): string | undefined => fault?.split("\n")[0].replace(/\d+/g, "N")

function commandsThatPlay(trial: Trial, path: string): string[] {
  const flags = switchesOf(trial).map(name => `--${name.replace(/[A-Z]/g, "-$&").toLowerCase()}`)
  const fitsBatch = !trial.unit.stored && !trial.steps.some(step => "setup" in step)
  return [
    `npm run fuzz -- --check ${path}`,
    ...(fitsBatch ? [["polekit replay --batch", path, ...flags].join(" ")] : []),
  ]
}

export class Findings {
  /** Every failure, also those of a kind that has been saved already. */
  count = 0
  private readonly kinds = new Set<string | undefined>()

  constructor(private readonly folder: string) {}

  /** Says whether the trial passes. */
  check(trial: Trial, check: Check): boolean {
    const fault = faultOf(check, trial)
    if (fault === undefined) return true
    const kind = kindOf(fault)
    if (this.kinds.has(kind)) this.count++
    else {
      this.kinds.add(kind)
      const small = shrink(trial, candidate => kindOf(faultOf(check, candidate)) === kind)
      this.add(small, faultOf(check, small) ?? fault)
    }
    return false
  }

  /** Finds one culprit by halving the list, and saves it as it is. */
  checkTogether(trials: Trial[], check: Check<Trial[]>): boolean {
    const fault = faultOf(check, trials)
    if (fault === undefined) return true
    const half = trials.length >> 1
    if (half > 0)
      return this.checkTogether(trials.slice(0, half), check) && this.checkTogether(trials.slice(half), check)
    this.add(trials[0], fault)
    return false
  }

  private add(trial: Trial, fault: string): void {
    this.count++
    const line = caseLine(trial)
    const path = join(this.folder, `failure-${createHash("sha256").update(line).digest("hex").slice(0, 8)}.jsonl`)
    writeFileSync(path, line)
    console.log([`FAILED on ${trial.unit.profile}: ${fault}`, ...commandsThatPlay(trial, path)].join("\n  "))
  }
}
