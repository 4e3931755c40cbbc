import fc from "fast-check"
import { expect, test } from "vitest"
import { Buffer } from "../../../src/core/bytes/buffer"
import { profileIds } from "../../../src/core/products/catalogue"
import { receive } from "../../../src/core/unit/router"
import { bareUnit } from "../bare-unit"
import { trafficFor } from "../streams"

/** Each turn is offered all that is left, and told after how many bytes and steps to stop. */
function outcome(profile, codes, turns) {
  const { unit, snapshot, wait, printed, replied } = bareUnit(profile)
  const bytes = Buffer.from(codes)
  let printer = ""
  let reply = ""
  for (let at = 0, turn = 0; at < codes.length; turn++) {
    const { enough, steps } = turns[turn % turns.length]
    at = receive(unit, bytes, at, codes.length, steps, at + enough)
    printer += printed()
    reply += replied()
  }
  wait(0)
  return { ...snapshot(), printer, reply }
}

const ONE_LONG_TURN = [{ enough: Number.POSITIVE_INFINITY, steps: Number.MAX_SAFE_INTEGER }]
const shortTurn = fc.record({ enough: fc.integer({ min: 1, max: 42 }), steps: fc.integer({ min: 1, max: 20 }) })

test.each(profileIds())("where a turn has had enough changes nothing in %s", profile => {
  const property = fc.property(trafficFor(profile), fc.array(shortTurn, { minLength: 1 }), (traffic, turns) => {
    const codes = traffic.flatMap(step => [...(step.bytes ?? [])])
    expect(outcome(profile, codes, turns)).toEqual(outcome(profile, codes, ONE_LONG_TURN))
  })
  fc.assert(property, { seed: 7220, numRuns: 30 })
})

test("a turn finishes the command in which it has had enough, and begins no other", () => {
  const { unit, send, lines } = bareUnit("cd7220-escpos")
  send("\x0c")
  const bytes = Buffer.from([0x1f, 0x24, 1, 2, 0x41])
  expect(receive(unit, bytes, 0, bytes.length, 10, 1)).toBe(4)
  expect(lines()).toEqual(["", ""])
})
