// Traffic that no till means: random bytes, and sound streams after a bad cable has had them.
import fc from "fast-check"
import { parseStep } from "../../sim/engines/play"
import { AUTO } from "../../src/core/products/auto"
import { profileIds } from "../../src/core/products/catalogue"
import { allCases } from "../conformance/cases"
import { trafficFor } from "./streams"

const byte = fc.oneof(fc.nat(0x1f), fc.nat(0xff), fc.constantFrom(0x00, 0xff))

const mutation = fc.oneof(
  fc.nat(7).map(bit => (bytes, at) => bytes.with(at, bytes[at] ^ (1 << bit))),
  byte.map(value => (bytes, at) => bytes.with(at, value)),
  byte.map(value => (bytes, at) => bytes.toSpliced(at, 0, value)),
  fc.nat(8).map(count => (bytes, at) => bytes.toSpliced(at, count + 1)),
  fc.nat(40).map(count => (bytes, at) => bytes.toSpliced(at, 0, ...bytes.slice(at, at + count))),
  fc.constant((bytes, at) => bytes.slice(0, at)),
)

function mutate([steps, faults]) {
  const mutated = [...steps]
  for (const [which, place, change] of faults) {
    const { bytes } = mutated[which % steps.length] ?? {}
    if (bytes?.length)
      mutated[which % steps.length] = { bytes: Uint8Array.from(change([...bytes], place % bytes.length)) }
  }
  return mutated
}

const stepsOf = testCase => testCase.steps.map(parseStep)

function soundStreams(profile) {
  if (profile === AUTO) return fc.oneof(...profileIds().map(soundStreams))
  const cases = allCases.filter(testCase => testCase.profile === profile)
  return fc.oneof(trafficFor(profile), fc.constantFrom(...cases.map(stepsOf)))
}

/** Steps for `play`. Some of the streams are meant for other profiles, as from a till that is set wrongly. */
export function noiseFor(profile) {
  const sound = fc.oneof({ weight: 4, arbitrary: soundStreams(profile) }, fc.constantFrom(...allCases.map(stepsOf)))
  const mutated = fc.tuple(sound, fc.array(fc.tuple(fc.nat(), fc.nat(), mutation), { maxLength: 6 })).map(mutate)
  const random = fc.array(byte, { maxLength: 300, size: "max" }).map(bytes => [{ bytes: Uint8Array.from(bytes) }])
  const stream = fc.oneof({ weight: 3, arbitrary: mutated }, random)
  return fc.array(stream, { minLength: 1, maxLength: 4 }).map(streams => streams.flat())
}
