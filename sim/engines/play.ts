import { isRecord } from "../../common/is-record"
import { UserError } from "../../common/user-error"
import { chooseProfile } from "../../display/choose-profile"
import type { Listeners } from "../../display/display"
import type { UnitOptions } from "../../src/core/unit/unit"
import type { Engine, RunningUnit } from "./engine"

export type Step = { bytes: Uint8Array } | { wait: number } | { powerCycle: true }

export type Outcome = Awaited<ReturnType<RunningUnit["snapshot"]>>

const YEAR_MS = 365 * 24 * 60 * 60 * 1000
const LONGEST_WAIT_YEARS = 100

/** Each kind of step, by its key. A reader returns the step, or else what its value should have been. */
const STEP_READERS: Record<string, (value: unknown) => Step | string> = {
  hex(value): Step | string {
    const digits = typeof value === "string" ? value.replace(/\s/g, "") : undefined
    if (digits === undefined || digits.length % 2 !== 0 || /[^0-9a-f]/i.test(digits)) {
      return 'pairs of hex digits, such as "1b 40"'
    }
    return { bytes: Buffer.from(digits, "hex") }
  },
  text(value): Step | string {
    if (typeof value !== "string") return "a string"
    // macOS often keeps an accent apart from its letter.
    const text = value.normalize()
    const wide = text.match(/[\u{100}-\u{10ffff}]/u)
    if (wide) return `characters up to U+00FF, one a byte; give the code for "${wide[0]}" in a "hex" step`
    return { bytes: Buffer.from(text, "latin1") }
  },
  wait(value): Step | string {
    const isValid = typeof value === "number" && value >= 0 && value <= LONGEST_WAIT_YEARS * YEAR_MS
    return isValid && Number.isInteger(value)
      ? { wait: value }
      : `a whole number of milliseconds, from 0 to ${LONGEST_WAIT_YEARS} years`
  },
  powerCycle: value => (value === true ? { powerCycle: true } : "true"),
}

export function parseStep(value: unknown, index: number): Step {
  const known = Object.keys(STEP_READERS)
  const [kind, another] = isRecord(value) ? known.filter(key => key in value) : []
  if (!isRecord(value) || !kind || another) {
    throw new UserError(`Step ${index + 1} must have exactly one of the keys ${known.join(", ")}.`)
  }
  const step = STEP_READERS[kind](value[kind])
  if (typeof step === "string") throw new UserError(`In step ${index + 1}, "${kind}" must be ${step}.`)
  return step
}

/** Plays the steps on a unit that has just been powered on. They may still be arriving. */
export async function play(
  engine: Engine,
  options: UnitOptions,
  steps: Iterable<Step> | AsyncIterable<Step>,
  listeners?: Listeners,
): Promise<Outcome> {
  const unit = await engine.start(options, listeners)
  for await (const step of steps) {
    if ("bytes" in step) await unit.write(step.bytes)
    else if ("wait" in step) await unit.wait(step.wait)
    else await unit.powerCycle()
  }
  return unit.snapshot()
}

/** Checks a case as it came from JSON, and plays it. Every key but `profile` and `steps` is ignored. */
export async function playCase(
  engine: Engine,
  testCase: unknown,
  options: Omit<UnitOptions, "profile"> = {},
): Promise<Outcome> {
  if (!isRecord(testCase) || typeof testCase.profile !== "string" || !Array.isArray(testCase.steps)) {
    throw new UserError('A case must be an object with a "profile" and a list of "steps".')
  }
  return play(engine, { ...options, profile: chooseProfile(testCase.profile) }, testCase.steps.map(parseStep))
}
