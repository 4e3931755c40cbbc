import { expect, test } from "vitest"
import { PAUSE_MS } from "../../src/core/auto/messages"
import { createQueue } from "../../src/core/bytes/queue"
import { createTick } from "../../src/firmware/tick"
import { bareUnit } from "../core/bare-unit"

test.each([
  ["a slow repaint with bytes waiting is no pause", 2, false],
  ["as long a time with none is one", 0, true],
])("to auto, %s", async (_, count, isPause) => {
  const { unit, send } = bareUnit("auto")
  const nothing = async () => {}
  const tick = createTick(unit, { ...createQueue(16), count }, 0, nothing, nothing)
  send("\x0cTea")
  await tick(150)
  expect(unit.chooser.silentMs >= PAUSE_MS).toBe(isPause)
})
