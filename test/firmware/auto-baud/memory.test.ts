import { describe, expect, test } from "vitest"
import { system } from "../../support/stored-settings"
import { bytes, padded, receipt, SELECT_DISPLAY, SELECT_PRINTER } from "../bench"
import { LINES, line, openShop, SAVE_MS } from "./shop"

const ESC_POS = "cd7220-escpos"
const SCREENS = ["Rye loaf 3.40", "Plum jam 9.55", "2 x Leeks 1.78", "COFFEE 2.60", "Tea 1.90", "A4 paper 6.25"].map(
  (item, index) => `\x0c${item}\x1f$\x01\x02Total${`${7 * index}.45`.padStart(15)}`,
)
/** Long enough for the unit to have a locked rate on trial again. */
const PAUSE_MS = 300

async function lockedShop(tillLine, devsJson = {}) {
  const shop = await openShop(tillLine, devsJson)
  expect(await shop.updatesUntilShown(ESC_POS, SCREENS)).toBeLessThanOrEqual(3)
  await shop.wait(SAVE_MS)
  return shop
}

test.each(LINES)("$baud $format is remembered: the first message is shown, and nothing saved again", async tillLine => {
  const { store } = await lockedShop(tillLine)
  const writes = store.writes.length
  const next = await openShop(tillLine, {}, store)
  await next.update("\x0c4.20", SAVE_MS)
  expect([next.panelModel.lines(), store.writes.length]).toEqual([padded("4.20", ""), writes])
})

describe.each([
  [line(9600), line(19200)],
  [line(9600), line(115200)],
  [line(2400, "7E1"), line(38400)],
  [line(115200), line(4800, "7E1")],
  [line(19200), line(14400)],
  [line(9600), line(9600, "7E1")],
  [line(9600, "7E1"), line(9600)],
  [line(115200, "7E1"), line(115200)],
])("a till that has gone from %o to %o", (before, after) => {
  test("is found after a power cycle, with nothing printed meanwhile", async () => {
    const shop = await openShop(after, {}, (await lockedShop(before)).store)
    expect(await shop.updatesUntilShown(ESC_POS, SCREENS)).toBeLessThanOrEqual(5)
    expect([shop.line(), shop.printer.received]).toEqual([after, []])
  })

  test("is found while the unit runs, and remembered", async () => {
    const shop = await lockedShop(before)
    await shop.update("\x0c", PAUSE_MS)
    shop.till.line = after
    expect(await shop.updatesUntilShown(ESC_POS, [...SCREENS, ...SCREENS], PAUSE_MS)).toBeLessThanOrEqual(7)
    await shop.wait(SAVE_MS)
    expect((await openShop(after, {}, shop.store)).line()).toEqual(after)
  })
})

describe.each([line(2400), line(9600, "7E1"), line(115200)])("a lock at $baud $format outlasts", tillLine => {
  test("a few glitches between all messages", async () => {
    const shop = await lockedShop(tillLine)
    for (const message of SCREENS.slice(3)) {
      for (const bits of [1, 15, 3, 40]) await shop.glitch(bits)
      expect(await shop.updatesUntilShown(ESC_POS, [message])).toBe(1)
    }
  })

  test("a framing error in every message", async () => {
    const shop = await lockedShop(tillLine)
    for (const message of [...SCREENS, ...SCREENS]) {
      await shop.send(bytes(message.slice(0, 3)))
      shop.till.line = line(tillLine.baud / 2)
      await shop.send([0])
      shop.till.line = tillLine
      await shop.update(message, PAUSE_MS)
      expect([shop.line(), shop.panelModel.lines()[0].trim()]).toEqual([
        tillLine,
        message.slice(1, message.indexOf("\x1f")),
      ])
    }
  })

  test("a till that is switched on after the unit", async () => {
    const shop = await openShop(tillLine, {}, (await lockedShop(tillLine)).store)
    for (const bits of [40, 1]) await shop.glitch(bits)
    expect(await shop.updatesUntilShown(ESC_POS, SCREENS)).toBe(1)
  })
})

test("garbage that passed before a change was noticed does not stay on the screen", async () => {
  const shop = await lockedShop(line(9600))
  await shop.update("\x0c", PAUSE_MS)
  shop.till.line = line(19200)
  await shop.update("2.40", PAUSE_MS)
  expect(shop.panelModel.lines()[0].trim()).not.toBe("")
  for (let update = 0; update < 6; update++) await shop.update("\x1f$\x01\x02Total 12.95 EUR", PAUSE_MS)
  expect(shop.panelModel.lines()).toEqual(padded("", "Total 12.95 EUR"))
})

test("pictures whose every byte has even parity reach a busy printer unchanged", async () => {
  const shop = await lockedShop(line(38400))
  const doubledDots = [0xff, 0xc0, 0x3f, 0xf0, 0x0f, 0xfc, 0x03, 0xcc, 0x33, 0xc3, 0x3c, 0xf3, 0x00]
  const parts = [SELECT_PRINTER, ...Array(4).fill(doubledDots), receipt(130), SELECT_DISPLAY]
  for (const part of parts) {
    shop.printer.setBusy(part.length > 1000)
    shop.till.send(part)
    await shop.wait(part.length > 1000 ? 3000 : PAUSE_MS)
    shop.printer.setBusy(false)
  }
  await shop.until(() => shop.printer.received.length >= parts.flat().length)
  expect([shop.till.holds > 0, shop.printer.received]).toEqual([true, parts.flat()])
})

test("a till's own command to change the rate is followed with no search", async () => {
  const shop = await lockedShop(line(9600))
  await shop.update(system("B7"), PAUSE_MS)
  shop.till.line = line(19200)
  expect(await shop.updatesUntilShown(ESC_POS, SCREENS.slice(4))).toBe(1)
})
