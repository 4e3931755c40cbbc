import fc from "fast-check"
import { expect, test } from "vitest"
import { Buffer } from "../../../src/core/bytes/buffer"
import { createQueue, dequeue, enqueue } from "../../../src/core/bytes/queue"

const CAPACITY = 7

test("a queue gives back what fitted, in order, however it wraps", () => {
  const turns = fc.array(fc.tuple(fc.uint8Array({ maxLength: 9 }), fc.nat(9)))
  const property = fc.property(turns, turns => {
    const queue = createQueue(CAPACITY)
    const model = []
    for (const [bytes, limit] of turns) {
      const fitting = bytes.subarray(0, CAPACITY - model.length)
      expect(enqueue(queue, Buffer.from(bytes), 0, bytes.length)).toBe(fitting.length)
      model.push(...fitting)
      const taken = Buffer.alloc(limit)
      expect([...taken.slice(0, dequeue(queue, taken, 0, limit))]).toEqual(model.splice(0, limit))
    }
  })
  fc.assert(property, { seed: 1 })
})
