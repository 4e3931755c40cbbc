import { expect, test, vi } from "vitest"
import { startSender, startWaitingSenders } from "../../src/drivers/senders"

const clock = vi.hoisted(() => ({ ms: 0 }))
vi.mock("@devicescript/core", () => ({ millis: () => clock.ms }))

test.each([2 ** 32, 2 ** 33])("a sender that could sleep across %i ms waits until that is past", wrapMs => {
  const startedAt = []
  const sender = { start: () => startedAt.push(clock.ms - wrapMs) }
  for (const offsetMs of [-501, -20, 0]) {
    clock.ms = wrapMs + offsetMs
    startSender(sender)
  }
  for (; clock.ms < wrapMs + 1000; clock.ms += 250) startWaitingSenders()
  expect(startedAt).toEqual([-501, 500, 500])
})
