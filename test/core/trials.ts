import fc from "fast-check"
import { SWITCHES } from "../../fuzz/trial"
import { noiseFor } from "./noise"

export const trialsFor = profile =>
  fc.record({
    unit: fc.record({
      profile: fc.constant(profile),
      ...Object.fromEntries(SWITCHES.map(name => [name, fc.boolean()])),
    }),
    steps: noiseFor(profile),
    cuts: fc.array(fc.integer({ min: 1, max: 7 }), { minLength: 1, maxLength: 5 }),
  })
