import { expect, test } from "vitest"
import { openEngine } from "../../../../sim/engines/open-engine"
import { play } from "../../../../sim/engines/play"
import { latin1 } from "../../../support/sales"

test("a long text that scrolls a window of one cell stays within the VM's limit on work", async () => {
  const steps = [{ bytes: latin1(`\x1bW\x01\x01\x01\x01\x01\x01\x1f\x02\x1bR\x03${"#".repeat(1000)}`) }]
  const playOn = async name => play(await openEngine(name), { profile: "epson-dm-d110" }, steps)
  expect(await playOn("vm")).toEqual(await playOn("core"))
})

test("so does a till that starts the demonstration again and again", async () => {
  const message = "\xc3\xa9".repeat(100)
  const steps = [{ bytes: latin1(`\x02\x05L1${message}\x03\x02\x05L2${message}\x03${"\x02\x05D\x08\x03".repeat(8)}`) }]
  const playOn = async name => play(await openEngine(name), { profile: "cd7220-cd5220", utf8: true }, steps)
  expect(await playOn("vm")).toEqual(await playOn("core"))
})
