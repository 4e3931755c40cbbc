import { expect, test } from "vitest"
import { greet } from "../../../client/setup/client"
import { resolveConfiguration } from "../../../image/devs-json/configuration"
import { includedSource } from "../../../image/program/included"
import { wireTo } from "../../support/setup-wire"
import { padded, plugIn, screen } from "../bench"
import { enter, HOLD, PRESS, push } from "../button"
import { line, openShop, RATES } from "./shop"

const SALE = String.fromCharCode(...screen("Rye loaf 3.40", "Total 12.95"))
const [BAUD_ITEM, HEX_VIEW_ITEM] = [2, 7]

test("only an image with automatic baud names its code", () => {
  const holdsIt = baud => {
    const { configuration } = resolveConfiguration({ line: { baud } })
    return includedSource(["cd7220"], configuration).includes("openAutoBaud:")
  }
  expect([holdsIt("auto"), holdsIt("AUTO"), holdsIt(9600)]).toEqual([true, true, false])
})

test("a rate on the switches is not searched from", async () => {
  const { till, panelModel, send, wait, rig } = plugIn({ line: { baud: "auto" }, switches: { baud: [4800, 9600] } })
  await wait(500)
  expect(panelModel.lines()).toEqual(padded("cd7220-escpos", "4800 baud 8N1"))
  till.line = line(19200)
  for (let update = 0; update < 4; update++) {
    await send(screen("Rye loaf 3.40", "Total 12.95"))
    await wait(300)
  }
  expect(rig.uart.channels[0].line).toEqual(line(4800))
})

test("a rate chosen in the menu ends the search for good", async () => {
  const shop = await openShop(line(115200), { button: true })
  await enter(shop, BAUD_ITEM)
  await push(shop, PRESS, PRESS, HOLD)
  const chosen = line(300)
  for (let update = 0; update < 4; update++) await shop.update(SALE, 300)
  expect([shop.line(), (await openShop(chosen, {}, shop.store)).line()]).toEqual([chosen, chosen])
})

test("the search goes on beneath the menu's hex view", async () => {
  const shop = await openShop(line(38400), { button: true })
  await enter(shop, HEX_VIEW_ITEM)
  for (let update = 0; update < 4; update++) await shop.update(SALE, 300)
  expect([shop.line(), shop.panelModel.lines().join(" ")]).toEqual([line(38400), expect.stringContaining("2E 39 35")])
})

test.each(RATES)("polekit setup reaches a new unit at %i baud", async baud => {
  const shop = await openShop(line(baud))
  expect(await greet(wireTo(shop.till, shop.wait))).toMatchObject({ line: line(baud) })
})
