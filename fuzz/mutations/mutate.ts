// From one trial to a near one.
import { PROFILE_NAMES } from "../../display/profile-catalogue"
import type { Command } from "../../src/core/decode/command"
import { powerOn } from "../../src/core/power-on"
import { AUTO } from "../../src/core/products/auto"
import { profileIds } from "../../src/core/products/catalogue"
import type { Random } from "../random"
import { bytesIn, SWITCHES, type Trial, type TrialStep } from "../trial"
import { mutateBytes, someCommand } from "./bytes"
import { mutateRecord } from "./record"
import { mutatePieces, packetsThatInstall, somePacket } from "./setup"

/** Twice the printer's queue. */
const MOST_BYTES = 8192
const MOST_STEPS = 40
const MOST_CHANGES = 8
const YEAR_MS = 365 * 24 * 60 * 60 * 1000

const commandsOf = new Map(profileIds().map(profile => [profile, powerOn({ profile }).table.commands]))

/** A trial in the corpus, and the settings that it leaves. */
export interface Parent {
  readonly trial: Trial
  readonly settings: Uint8Array
}

type Mutation = (random: Random, trial: Trial, other: Parent) => Partial<Trial>

/** Mostly the profile's own, and sometimes another's, as from a till that is set wrongly. */
function commandsFor(random: Random, profile: string): Command[] {
  const id = profile === AUTO || random.oneIn(8) ? random.pick([...commandsOf.keys()]) : profile
  return commandsOf.get(id) ?? []
}

function excerptOf(random: Random, { steps }: Trial): number[] {
  const step = random.pick(steps)
  if (!step || !("bytes" in step)) return []
  const start = random.oneIn(2) ? 0 : random.below(step.bytes.length)
  return [...step.bytes.subarray(start, start + random.between(1, 100))]
}

function someWait(random: Random): TrialStep {
  const longest = random.pick([300, 5000, 100_000, 100_000_000])
  return { wait: random.oneIn(8) ? random.pick([2 ** 31, 2 ** 32, YEAR_MS]) : random.below(longest) }
}

const changeStep: Mutation = (random, { unit, steps }, other) => {
  const at = random.below(steps.length)
  const step = steps[at] ?? { bytes: new Uint8Array() }
  if ("setup" in step) return { steps: steps.with(at, { setup: mutatePieces(random, step.setup) }) }
  const insertion = (): number[] =>
    random.oneIn(3) ? excerptOf(random, other.trial) : someCommand(random, commandsFor(random, unit.profile))
  if ("bytes" in step) return { steps: steps.toSpliced(at, 1, { bytes: mutateBytes(random, step.bytes, insertion) }) }
  return { steps: steps.toSpliced(at + 1, 0, { bytes: Uint8Array.from(insertion()) }) }
}

/** The new steps may land in the middle of a command. */
function inserting(make: (random: Random, other: Parent) => TrialStep[]): Mutation {
  return (random, { steps }, other) => {
    const at = random.below(steps.length + 1)
    const step = steps[at]
    if (!step || !("bytes" in step)) return { steps: steps.toSpliced(at, 0, ...make(random, other)) }
    const cut = random.below(step.bytes.length + 1)
    const [before, after] = [step.bytes.subarray(0, cut), step.bytes.subarray(cut)].map(bytes =>
      bytes.length ? [{ bytes }] : [],
    )
    return { steps: steps.toSpliced(at, 1, ...before, ...make(random, other), ...after) }
  }
}

const flipSwitch: Mutation = (random, { unit }) => {
  const name = random.pick(SWITCHES)
  return { unit: { ...unit, [name]: !unit[name] } }
}

const changeStored: Mutation = (random, { unit }, other) => {
  const record = mutateRecord(random, unit.stored ?? other.settings)
  return { unit: { ...unit, stored: random.oneIn(20) ? record.subarray(0, random.below(record.length)) : record } }
}

const WEIGHTED: [number, Mutation][] = [
  [40, changeStep],
  [5, inserting(random => [someWait(random)])],
  [1, inserting(() => [{ powerCycle: true }])],
  [5, inserting((_, other) => other.trial.steps)],
  [1, inserting(random => [{ setup: [somePacket(random)] }])],
  [1, inserting((random, other) => [{ setup: packetsThatInstall(mutateRecord(random, other.settings)) }])],
  [4, (random, { steps }) => ({ steps: steps.toSpliced(random.below(steps.length), random.size(steps.length)) })],
  [2, (random, { unit }) => ({ unit: { ...unit, profile: random.oneIn(4) ? AUTO : random.pick(PROFILE_NAMES) } })],
  [3, flipSwitch],
  [3, changeStored],
  [2, (_, { unit }) => ({ unit: { ...unit, stored: undefined } })],
]
const MUTATIONS = WEIGHTED.flatMap(([weight, mutation]) => Array<Mutation>(weight).fill(mutation))

/** `other` gives material to splice in. */
export function mutate(random: Random, parent: Trial, other: () => Parent): Trial {
  let trial = { ...parent, cuts: Array.from({ length: random.size(4) }, () => random.size(24)) }
  for (let left = random.size(MOST_CHANGES); left > 0; left--) {
    const changed = { ...trial, ...random.pick(MUTATIONS)(random, trial, other()) }
    if (changed.steps.length <= MOST_STEPS && bytesIn(changed.steps) <= MOST_BYTES) trial = changed
  }
  return trial
}
