import fc from "fast-check"
import { describe, expect, test } from "vitest"
import { PROFILE_NAMES } from "../../display/profile-catalogue"
import { conformanceTrials } from "../../fuzz/case-file"
import { checkTrial } from "../../fuzz/checks/check-trial"
import { checkGrowth } from "../../fuzz/checks/growth"
import { trialsFor } from "./trials"

const SEED = 1300
const RUNS = 50

describe.each(PROFILE_NAMES)("%s", profile => {
  test("takes any bytes in any pieces, and the manual's sequence then brings back the screen of a fresh unit", () => {
    fc.assert(
      fc.property(trialsFor(profile), trial => checkTrial(trial)),
      { seed: SEED, numRuns: RUNS },
    )
  })
})

test("no stream makes a unit grow by being repeated", () => {
  const noise = PROFILE_NAMES.flatMap(profile => fc.sample(trialsFor(profile), { seed: SEED, numRuns: 5 }))
  expect(() => checkGrowth([...conformanceTrials(), ...noise])).not.toThrow()
})
