// What the manuals promise of the handshake and the line to the till, seen at the connectors of the whole firmware.
import { expect, test } from "vitest"
import { bytes, receipt, startedUnit } from "../../firmware/bench"

test("the IEE's US v drives the ready line", async () => {
  const { till, send, wait } = await startedUnit({ profile: "pdk229-epson" })
  till.obeysHandshake = false
  const seen = [till.unitReady]
  for (const command of ["\x1fv\x01", "TEA", "\x1fv\x00"]) {
    await send(bytes(command))
    await wait(50)
    seen.push(till.unitReady)
  }
  expect(seen).toEqual([true, false, false, true])
})

test("the IEE's self-test holds the till until it is over", async () => {
  const { till, panelModel, send, wait } = await startedUnit({ profile: "pdk229-epson" })
  await send(bytes("\x1f@"))
  await wait(50)
  till.send(bytes("TEA"))
  await wait(1500)
  expect([till.unitReady, panelModel.lines()[0].trim()]).toEqual([false, "Self-test"])
  await wait(4600)
  expect([till.unitReady, panelModel.lines()[0].trim()]).toEqual([true, "TEA"])
})

test("the DSP-800 acknowledges a change of baud rate at the old rate, and the next frame at the new", async () => {
  const { till, send, wait } = await startedUnit({ profile: "cd7220-dsp800" })
  await send(bytes("\x04\x01B3N\x17"))
  await wait(100)
  till.line = { baud: 2400, format: "8N1" }
  await send(bytes("\x04\x01A9\x17"))
  await wait(100)
  expect(till.received).toEqual([0x06, 0x15])
})

test.each([
  ["pd2200-noritake", "\x01"],
  ["pd2200-aedex", "!#7\r"],
  ["pd2200-epson", "\x1b=\x00"],
  ["cd7220-dsp800", "\x04\x01=1\x17"],
  ["wpd220-cd5220", "\x1b=\x01"],
])("%s hands on a busy printer's status, and holds the till until it prints", async (profile, selectPrinter) => {
  const { till, printer, until, wait } = await startedUnit({ profile, line: { baud: 38400 }, printer: { baud: 38400 } })
  const paper = receipt(128)
  printer.setBusy(true)
  await wait(10)
  till.send([...bytes(selectPrinter), ...paper])
  await until(() => !till.unitReady)
  printer.send([0x1e])
  await wait(20)
  expect([till.received.at(-1), printer.received]).toEqual([0x1e, []])
  printer.setBusy(false)
  await until(() => printer.received.length >= paper.length)
  await wait(20)
  expect(printer.received.slice(-paper.length)).toEqual(paper)
})
