import fc from "fast-check"
import { expect, test } from "vitest"
import { Buffer } from "../../../src/core/bytes/buffer"
import { nextControl, textRunEnd } from "../../../src/core/charset/text-run"

test("a run of ASCII ends at any other byte, in any place of a word", () => {
  for (let byte = 0; byte <= 0xff; byte++) {
    for (let place = 1; place < 10; place++) {
      const bytes = Buffer.from(Array.from({ length: 10 }, (_, index) => (index === place ? byte : 0x41)))
      expect(textRunEnd(bytes, 0, 10), `${byte} at ${place}`).toBe(byte >= 0x20 && byte < 0x80 ? 10 : place)
    }
  }
})

test("a run of high codes ends at the first that is not", () => {
  expect(textRunEnd(Buffer.from([0x80, 0xff, 0x41, 0x80]), 0, 4)).toBe(2)
})

test("reading four bytes at a time finds the same ends as reading one", () => {
  const within = (min, max) => fc.integer({ min, max })
  const kinds = [within(0x20, 0x7f), within(0x80, 0xff), within(0, 0xff), fc.constantFrom(0, 0x1f, 0x20, 0x7f, 0x80)]
  const runs = fc.array(fc.oneof(...kinds.map(kind => fc.array(kind, { minLength: 1 }))), { minLength: 1 })
  const property = fc.property(runs, fc.nat(), fc.nat(), (runs, skipped, taken) => {
    const codes = runs.flat()
    const start = skipped % codes.length
    const end = start + 1 + (taken % (codes.length - start))
    const endOf = belongs => {
      let at = start
      while (at < end && belongs(codes[at])) at++
      return at
    }
    const isLikeFirst = code => (codes[start] >= 0x80 ? code >= 0x80 : code >= 0x20 && code < 0x80)
    expect(textRunEnd(Buffer.from(codes), start, end)).toBe(endOf(isLikeFirst))
    expect(nextControl(Buffer.from(codes), start, end)).toBe(endOf(code => code >= 0x20))
  })
  fc.assert(property, { seed: 7220, numRuns: 2000 })
})
