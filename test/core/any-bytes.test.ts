import fc from "fast-check"
import { expect, test } from "vitest"
import { PROFILE_NAMES } from "../../display/profile-catalogue"
import { checkTrial } from "../../fuzz/checks/check-trial"
import { recoveryOf } from "../../fuzz/checks/recovery"
import { WatchedDisplay } from "../../fuzz/watched-display"
import { trialsFor } from "./trials"

test("any bytes in any pieces, and then the manual's sequence, bring back the screen of a fresh unit", () => {
  fc.assert(
    fc.property(fc.oneof(...PROFILE_NAMES.map(trialsFor)), trial => checkTrial(trial)),
    { seed: 1300, numRuns: 100 },
  )
})

test.each([
  ["pdk229-iee", "1b 26 01 f8 ff"],
  ["pdk229-epson", "1b 26 01 00 ff ff"],
  ["epson-dm-d110", "1f 28 47 ff ff"],
])("the manual's NULs finish the longest command of %s", (profile, header) => {
  const { display, unit } = new WatchedDisplay({ profile })
  display.write(Buffer.from(header.replaceAll(" ", ""), "hex"))
  expect(unit.decoder.pending).toBeDefined()
  display.write(recoveryOf({ profile })[0])
  expect(unit.decoder.pending).toBeUndefined()
})
