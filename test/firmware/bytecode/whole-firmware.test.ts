import { expect, test } from "vitest"
import { everyday, playBothWays } from "./scenarios"
import { losingStoreIn } from "./spoil"

test(`as bytecode, ${everyday.name}`, () => playBothWays(everyday))

test.each([
  ["when the loop's first tick is due", "src/firmware/loop.ts", /The unit never got to/],
  ["the configuration", "src/firmware/run.ts", /TypeError.*'wiring' of undefined/],
])("an optimiser that loses the store of %s is found out", async (_, path, symptom) => {
  await expect(playBothWays(everyday, losingStoreIn(path))).rejects.toThrow(symptom)
})
