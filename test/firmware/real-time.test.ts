import { describe, expect, test } from "vitest"
import { restore, wireTo } from "../support/setup-wire"
import { bytes, receipt, SELECT_DISPLAY, SELECT_PRINTER, screen, startedUnit } from "./bench"

const status = kind => [0x10, 0x04, kind]
const PAPER_OUT = 0x72
const line = { baud: 115200 }

async function behindBusyPrinter(flow, profile = "epson-dm-d110", laterProfile = undefined) {
  const unit = await startedUnit({ profile, line, printer: { ...line, flow } })
  if (laterProfile) {
    await restore(wireTo(unit.till, unit.wait), { profile: laterProfile })
    await unit.wait(300)
  }
  unit.printer.setBusy(true)
  await unit.wait(10)
  const ask = async (...parts) => {
    await unit.send(...parts)
    await unit.wait(60)
  }
  const resume = async () => {
    unit.printer.setBusy(false)
    await unit.wait(200)
    expect(unit.rig.lostBytes).toBe(0)
  }
  return { ...unit, ask, resume }
}

describe.each(["hardware", "xon-xoff"])("with %s flow control", flow => {
  test.each([
    ["in the FIFO", bytes("Tea\n")],
    ["in the queue", receipt(8)],
  ])("a request overtakes data that waits %s, and the answer comes back", async (_, job) => {
    const { ask, resume, printer, till, wait } = await behindBusyPrinter(flow)
    await ask(SELECT_PRINTER, job, status(4))
    expect(printer.received).toEqual(status(4))
    printer.send([PAPER_OUT])
    await wait(10)
    expect(till.received.at(-1)).toBe(PAPER_OUT)
    await resume()
    expect(printer.received).toEqual([...status(4), ...SELECT_PRINTER, ...job])
  })

  test("so do several, round after round, whichever device is selected", async () => {
    const { ask, resume, printer, panelModel } = await behindBusyPrinter(flow)
    const recover = [0x10, 0x05, 0x01]
    const pulse = [0x10, 0x14, 0x01, 0x00, 0x01]
    await ask(SELECT_PRINTER, receipt(2), status(1), status(2), SELECT_DISPLAY)
    await ask(screen("Paper out", ""), recover, pulse)
    const requests = [...status(1), ...status(2), ...recover, ...pulse]
    expect(printer.received).toEqual(requests)
    expect(panelModel.lines()[0].trimEnd()).toMatch(/^Paper out/)
    await resume()
    expect(printer.received).toEqual([...requests, ...SELECT_PRINTER, ...receipt(2), ...SELECT_DISPLAY])
  })

  test.each([
    ["cd7220-escpos", "epson-dm-d110", status(4)],
    ["epson-dm-d110", "cd7220-escpos", []],
  ])("requests follow a change of profile from %s to %s", async (first, later, overtaking) => {
    const { ask, resume, printer } = await behindBusyPrinter(flow, first, later)
    await ask(SELECT_PRINTER, receipt(2), status(4))
    expect(printer.received).toEqual(overtaking)
    await resume()
    expect(printer.received).toEqual([
      ...overtaking,
      ...SELECT_PRINTER,
      ...receipt(2),
      ...status(4).slice(overtaking.length),
    ])
  })

  test("the same bytes inside an image keep their place", async () => {
    const { ask, resume, printer } = await behindBusyPrinter(flow)
    const job = [...SELECT_PRINTER, ...bytes("\x1dv0\x00\x05\x00\x01\x00\xff"), ...status(1), 0xff]
    await ask(job)
    expect(printer.received).toEqual([])
    await resume()
    expect(printer.received).toEqual(job)
  })

  test("a printer that turns busy in mid-receipt loses nothing, and a ready one gets requests in order", async () => {
    const { ask, resume, printer, till, until } = await behindBusyPrinter(flow)
    await resume()
    const job = [...SELECT_PRINTER, ...status(1), ...receipt(20)]
    till.send(job)
    await until(() => printer.received.length > 300)
    printer.setBusy(true)
    await ask()
    await resume()
    await ask(status(2))
    expect(printer.received).toEqual([...job, ...status(2)])
  })
})

test("in another profile a request waits its turn", async () => {
  const { ask, printer } = await behindBusyPrinter("hardware", "cd7220-escpos")
  await ask(SELECT_PRINTER, status(1))
  expect(printer.received).toEqual([])
})
