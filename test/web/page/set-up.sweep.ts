import { afterAll, expect, test } from "vitest"
import { eventually, startSimulator } from "../../support/polekit"
import { writeToTcp } from "../../support/till"
import { accessibilityFaults, announces, closeBrowser, openPage, openSimulator, says } from "./browser"

afterAll(closeBrowser)

test("the button and the switches work from the keyboard, and a screen reader hears the menu", async context => {
  const sim = await startSimulator(["--web", "0", "--tcp", "0"])
  const page = await openPage(context, sim.web)
  const work = async (...names) => {
    for (const name of names) {
      await page
        .getByRole("button", { name, exact: true })
        .or(page.getByLabel(name, { exact: true }))
        .press("Space")
    }
  }
  const runsAs = expected => eventually(() => expect(sim.snapshots().at(-1)).toMatchObject(expected))
  // These screens last two seconds at most, which a busy computer may sleep through.
  const hasShown = (upper, lower = "") =>
    eventually(() =>
      expect(sim.snapshots().map(({ lines }) => lines)).toContainEqual([upper.padEnd(20), lower.padEnd(20)]),
    )
  async function powerCycle() {
    await work("Power")
    await runsAs({ screenOn: false })
    await work("Power")
  }

  await work("Press", "Press", "Hold", "Press")
  await announces(page, /Profile.*cd7220-escpos/)
  await work("Hold")
  await runsAs({ profile: "cd7220-escpos" })
  await writeToTcp(sim.tcp, "\x1f\x03")
  await says(page, "#entries", /set up as cd7220-escpos.*horizontal scroll/)

  await work("Switch 1", "Switch 3", "Switch 5")
  await says(page, "#dip-help", "At power-on: pd2200-aedex, 4800 baud.")
  await powerCycle()
  await hasShown("pd2200-aedex", "4800 baud 8N1")
  expect(await accessibilityFaults(page)).toEqual([])

  await work("Switch 3", "Keep down")
  await powerCycle()
  await hasShown("Settings restored")
  await runsAs({ profile: "cd7220-cd5220", serial: { baud: 4800 } })
})

test("an update that crosses a switch's change on the way does not throw the switch back", async context => {
  const { sim, page } = await openSimulator(context)
  const held = new Promise(hold => page.route("**/controls", hold, { times: 1 }))
  const power = page.getByLabel("Power", { exact: true })
  await power.press("Space")
  const request = await held

  const otherPage = await openPage(context, sim.web)
  await otherPage.getByLabel("Switch 5", { exact: true }).press("Space")
  await says(page, "#dip-help", /4800 baud/)
  expect(await power.isChecked()).toBe(false)

  await request.continue()
  await eventually(async () => expect(await otherPage.getByLabel("Power", { exact: true }).isChecked()).toBe(false))
})
