import { readFileSync } from "node:fs"
import { expect, test, vi } from "vitest"
import { Mirror } from "../../../client/send/mirror"
import { pictureOf } from "../../../client/send/text"
import { UserError } from "../../../common/user-error"
import { Display } from "../../../display/display"
import { eventually, expectRefusal, polekit, startSimulator } from "../../support/polekit"
import { scratchPath } from "../../support/scratch"

const PROFILE = "pd2200-futaba"

/** A display on a cable that can be pulled out. It is back as soon as it is opened again. */
function mirrored(baud) {
  const display = new Display({ profile: PROFILE })
  const cable = { display, sent: 0, isPlugged: true, notices: [] }
  const connection = {
    ended: Promise.resolve("unplugged"),
    async write(bytes) {
      if (!cable.isPlugged) throw new UserError("Lost it.")
      cable.sent += bytes.length
      display.write(bytes)
    },
  }
  const target = { ...connection, reopen: async () => Object.assign(cable, { isPlugged: true }) && connection }
  const mirror = new Mirror(
    target,
    { profile: PROFILE, line: { baud, format: "8N1" } },
    cable.notices.push.bind(cable.notices),
  )
  const show = async (text, nowMs) => {
    await mirror.show(pictureOf([text]), nowMs)
    return display.snapshot().lines[0].trim()
  }
  return { cable, show }
}

test("it never hands over more than the line has had time for, and ends on the newest picture", async () => {
  const { cable, show } = mirrored(1200)
  for (let ms = 0; ms < 2000; ms += 25) await show(String.fromCharCode(0x21 + ms / 25).repeat(20), ms)
  expect(cable.sent).toBeLessThanOrEqual(2 * 120 + 22)
  expect(await show("NEWEST", 2200)).toBe("NEWEST")
})

test("it is silent while nothing changes, but for healing a display that was switched on later", async () => {
  const { cable, show } = mirrored(9600)
  await show("TEA", 0)
  cable.display.powerCycle()
  expect(await show("TEA", 3900)).toBe("")
  expect(await show("TEA", 4000)).toBe("TEA")
})

test("it waits for an unplugged display, and then sends it everything", async () => {
  const { cable, show } = mirrored(9600)
  await show("TEA 1.00", 0)
  cable.isPlugged = false
  await show("TEA 2.00", 100)
  expect(await show("TEA 2.00", 200)).toBe("TEA 2.00")
  expect(cable.notices).toEqual(["Waiting for the mirror. Lost it.", "The mirror is back."])
})

test("a display that has stalled is owed one picture, however many go by", () => {
  const write = vi.fn(() => new Promise(() => {}))
  const mirror = new Mirror({ write }, { profile: PROFILE, line: { baud: 9600, format: "8N1" } }, expect.unreachable)
  for (let second = 0; second < 100; second++) mirror.show(pictureOf([String(second)]), second * 1000)
  expect(write).toHaveBeenCalledTimes(1)
})

test("sim --mirror drives another simulator through its serial port", async () => {
  const old = await startSimulator(["--profile", "pd2200-noritake", "--pty"])
  const front = await startSimulator(["--tcp", "0", "--mirror", old.pty, "--mirror-profile", "pd2200-noritake"])
  polekit(["send", "--to", `tcp://127.0.0.1:${front.tcp}`, "Café", "TOTAL 4.20"])
  await old.shows("Café", "TOTAL 4.20")
})

test("sim --mirror writes to a file too", async () => {
  const file = scratchPath("mirror.bin")
  await startSimulator(["--tcp", "0", "--demo", "--mirror", file, "--mirror-profile", "cd7220-aedex"])
  await eventually(() => expect(readFileSync(file, "latin1")).toContain("!#1Flat white      3.40\r"))
})

test.each([
  [["--mirror", "-"], /needs --mirror-profile/],
  [["--mirror-baud", "2400"], /Add --mirror PORT/],
  [["--mirror", "-", "--mirror-profile", "pd1200-usb", "--printer", "-"], /--mirror and --printer both name "-"/],
])("sim %j is refused", (args, pattern) => {
  expectRefusal(polekit(["sim", "--tcp", "0", ...args]), pattern)
})
