// A trial on disk is a case of `polekit replay --batch`, with some keys of its own that the batch ignores.
import { readdirSync, readFileSync } from "node:fs"
import { join } from "node:path"
import { packageRoot } from "../common/package-root"
import { parseStep } from "../sim/engines/play"
import { SWITCHES, type Trial, type TrialStep } from "./trial"
import { hexOf } from "./watched-display"

interface Case {
  profile: string
  steps: { setup?: string[] }[]
  switches?: string[]
  stored?: string
  cuts?: number[]
}

const CONFORMANCE_CASES = join(packageRoot, "test/conformance/cases")

const fromHex = (digits: string): Uint8Array => Buffer.from(digits, "hex")

export const switchesOf = ({ unit }: Trial): string[] => SWITCHES.filter(name => unit[name])

function stepAsJson(step: TrialStep): object {
  if ("setup" in step) return { setup: step.setup.map(hexOf) }
  return "bytes" in step ? { hex: hexOf(step.bytes) } : step
}

export function caseLine(trial: Trial): string {
  const { unit, steps, cuts } = trial
  const stored = unit.stored && hexOf(unit.stored)
  return `${JSON.stringify({ profile: unit.profile, switches: switchesOf(trial), steps: steps.map(stepAsJson), cuts, stored })}\n`
}

function trialOf({ profile, steps, switches = [], stored, cuts = [1] }: Case): Trial {
  return {
    unit: {
      profile,
      ...Object.fromEntries(switches.map(name => [name, true])),
      stored: stored === undefined ? undefined : fromHex(stored),
    },
    steps: steps.map((step, index) => (step.setup ? { setup: step.setup.map(fromHex) } : parseStep(step, index))),
    cuts,
  }
}

export function readTrials(path: string): Trial[] {
  const lines = readFileSync(path, "utf8").split("\n").filter(Boolean)
  return lines.map(line => trialOf(JSON.parse(line)))
}

export function conformanceTrials(): Trial[] {
  return readdirSync(CONFORMANCE_CASES).flatMap(file => readTrials(join(CONFORMANCE_CASES, file)))
}
