import { describe, expect, it, vi } from "vitest"
import { assemble } from "../../src/core/assemble"
import { Buffer } from "../../src/core/bytes/buffer"
import { enqueue } from "../../src/core/bytes/queue"
import { bytes, padded, plugIn, receipt, SELECT_PRINTER, screen, startedUnit } from "./bench"

vi.mock("../../src/core/assemble", { spy: true })

/** Each command set has its own commands for these, so the tests ask as the core does. */
async function unitWithCore(devsJson) {
  const unit = await startedUnit(devsJson)
  const core = vi.mocked(assemble).mock.results.at(-1).value.unit
  const reply = text => enqueue(core.toHost, Buffer.from(bytes(text)), 0, text.length)
  return { ...unit, core, reply }
}

describe.each(["spi", "i2c"])("over %s", bus => {
  it("a change of line settings waits for pending replies", async () => {
    const { rig, till, panelModel, core, reply, send, wait } = await unitWithCore({ uart: { bus } })
    const version = "VERSION 1.0 ".repeat(7)
    reply(version)
    core.settings.line = { baud: 38400, format: "7E1" }
    await wait(120)
    expect(till.received).toEqual(bytes(version))
    till.line = core.settings.line
    await send(screen("Tea", "1.90"))
    await wait(50)
    expect([panelModel.lines(), rig.lostBytes]).toEqual([padded("Tea", "1.90"), 0])
  })

  it("busy drops the ready line, while bytes are still heard", async () => {
    const { rig, till, panelModel, core, send, wait } = await unitWithCore({ uart: { bus } })
    till.obeysHandshake = false
    core.busy = true
    await send(screen("Tea", "1.90"))
    await wait(50)
    expect([till.unitReady, panelModel.lines(), rig.lostBytes]).toEqual([false, padded("Tea", "1.90"), 0])
  })

  it("a till that waited out a busy spell loses nothing when it is released", async () => {
    const { rig, till, panelModel, core, wait } = await unitWithCore({ uart: { bus }, line: { baud: 115200 } })
    core.busy = true
    await wait(20)
    till.send(screen("Tea", "1.90"))
    await wait(50)
    expect(panelModel.lines()).toEqual(padded("", ""))
    core.busy = false
    await wait(100)
    expect([till.unitReady, panelModel.lines(), rig.lostBytes]).toEqual([true, padded("Tea", "1.90"), 0])
  })
})

it("replies and the printer's status share the line to the till", async () => {
  const { till, printer, reply, wait } = await unitWithCore({ printer: {} })
  printer.send([0x80, 0x81, 0x82, 0x83])
  await wait(2)
  reply("OK")
  await wait(30)
  expect(till.received.filter(byte => byte >= 0x80)).toEqual([0x80, 0x81, 0x82, 0x83])
  expect(String.fromCharCode(...till.received)).toContain("OK")
  expect(till.received).toHaveLength(6)
})

it("holds a till that has not paused since power-on", async () => {
  const { rig, till, printer, until, wait } = plugIn({ line: { baud: 115200 }, printer: { baud: 115200 } })
  const job = [...SELECT_PRINTER, ...receipt(160)]
  printer.setBusy(true)
  till.overshoot = 16
  till.send(job)
  await wait(1000)
  expect(till.unitReady).toBe(false)
  printer.setBusy(false)
  await until(() => printer.received.length + rig.lostBytes >= job.length)
  expect([rig.lostBytes, printer.received]).toEqual([0, job])
})

it("holds the till while the program is stopped, as it is during a flash erase", async () => {
  const { rig, till, panelModel, wait } = await startedUnit({ line: { baud: 115200 } })
  till.overshoot = 16
  till.send([...screen("x".repeat(20), "y".repeat(19)), ...screen("z".repeat(20), ""), ...screen("Tea", "1.90")])
  rig.advanceTo(rig.micros + 400_000)
  await wait(100)
  expect([till.holds, panelModel.lines(), rig.lostBytes]).toEqual([1, padded("Tea", "1.90"), 0])
})
