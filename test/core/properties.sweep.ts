import fc from "fast-check"
import { beforeAll, describe, expect, test } from "vitest"
import { openEngine } from "../../sim/engines/open-engine"
import { play } from "../../sim/engines/play"
import { profileIds } from "../../src/core/products/catalogue"
import { trafficFor } from "./streams"

const SEED = 7220

let core
let vm
beforeAll(async () => {
  core = await openEngine("core")
  vm = await openEngine("vm")
})

function cutUp(steps, sizes) {
  let cuts = 0
  return steps.flatMap(step => {
    if (!step.bytes) return [step]
    const pieces = []
    for (let at = 0; at < step.bytes.length; at += pieces.at(-1).bytes.length) {
      pieces.push({ bytes: step.bytes.subarray(at, at + sizes[cuts++ % sizes.length]) })
    }
    return pieces
  })
}

const halveWaits = steps =>
  steps.flatMap(step => ("wait" in step ? [{ wait: step.wait >> 1 }, { wait: step.wait - (step.wait >> 1) }] : [step]))

describe.each(profileIds())("%s", profile => {
  const options = { profile, doubleSided: profile.startsWith("cd7220") }
  const traffic = trafficFor(profile)

  test("how the bytes and the time are split changes nothing", async () => {
    const sizes = fc.array(fc.integer({ min: 1, max: 7 }), { minLength: 1, maxLength: 5 })
    const property = fc.asyncProperty(traffic, sizes, async (steps, sizes) => {
      expect(await play(core, options, halveWaits(cutUp(steps, sizes)))).toEqual(await play(core, options, steps))
    })
    await fc.assert(property, { seed: SEED, numRuns: 100 })
  })

  test("the core and vm engines agree", async () => {
    const property = fc.asyncProperty(traffic, async steps => {
      expect(await play(vm, options, steps)).toEqual(await play(core, options, steps))
    })
    await fc.assert(property, { seed: SEED, numRuns: 25 })
  })
})
