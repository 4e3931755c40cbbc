import { afterEach, beforeEach, expect, test, vi } from "vitest"
import { Outbox } from "../../sim/ports/outbox"
import { Simulator } from "../../sim/simulator"
import { Workbench } from "../../web/server/workbench"
import { bytesOf } from "../support/till"

const UNIT = { profile: "cd7220-escpos" }
const RECEIPT = bytesOf("\x1b=\x01", Buffer.alloc(10_000, "x"), "\x1b=\x02")

beforeEach(() => vi.useFakeTimers())
afterEach(() => vi.useRealTimers())

/** The printer takes `msAByte` over each byte. */
function start(stallMs, msAByte = 0) {
  const printed = []
  const outbox = new Outbox(async bytes => {
    if (msAByte > 0) await new Promise(resolve => setTimeout(resolve, msAByte * bytes.length))
    printed.push(...bytes)
  })
  const simulator = new Simulator({ unit: UNIT, demo: false, stallMs })
  simulator.connectPrinter({ print: bytes => outbox.send(bytes), backlogBytes: () => outbox.waitingBytes })
  const page = new Workbench(simulator, UNIT)
  async function after(ms) {
    for (let passed = 0; passed < ms; passed += 100) {
      await vi.advanceTimersByTimeAsync(100)
      simulator.scene()
    }
    const { glass, status } = page.follow()()
    return { ...status, lines: glass.snapshot.lines.map(line => line.trim()) }
  }
  return { simulator, page, paper: () => Buffer.from(printed), after }
}

test("with the page's printer busy, the simulator gives up a till as a board does", async () => {
  const { page, paper, after } = start(5000)
  page.set({ printerBusy: true })
  page.send(bytesOf(RECEIPT, "Tea"))
  expect((await after(4900)).isTillHeld).toBe(true)
  const { lines, lost, isTillHeld } = await after(500)
  expect(isTillHeld).toBe(false)
  expect(lines).toEqual(["Printer stalled", `${lost} bytes lost`])

  page.set({ printerBusy: false })
  expect((await after(100)).lines[0]).toBe("Tea")
  page.send(RECEIPT)
  await after(100)
  expect(paper()).toEqual(bytesOf(RECEIPT.subarray(0, -lost), RECEIPT))
})

test("or never, if it is told so", async () => {
  const { simulator, page, paper, after } = start(0)
  page.set({ printerBusy: true })
  page.send(RECEIPT)
  expect((await after(200_000)).isTillHeld).toBe(true)
  expect(simulator.losses()).toEqual({ unprinted: 4096, untaken: RECEIPT.length - 4096, discarded: 0, dropped: 0 })
  page.set({ printerBusy: false })
  await after(100)
  expect(paper()).toEqual(RECEIPT)
})

test("a slow printer has not stalled, however long one write keeps it at work", async () => {
  const { page, paper, after } = start(5000, 1)
  page.send(RECEIPT)
  page.send(RECEIPT)
  expect(await after(9000)).toMatchObject({ lost: 0, isTillHeld: true, lines: ["", ""] })
  await after(12_000)
  expect(paper()).toEqual(bytesOf(RECEIPT, RECEIPT))
})
