import { expect, test } from "vitest"
import { Buffer } from "../../src/core/bytes/buffer"
import { createQueue, enqueue } from "../../src/core/bytes/queue"
import { FIFO_SIZE } from "../../src/drivers/channel"
import { createPace, outlastsListening, setPace } from "../../src/firmware/pace"
import { bytes, padded, receipt, SELECT_DISPLAY, SELECT_PRINTER, screen, startedUnit } from "./bench"

test("with a full queue, the fastest line gets turns of a whole FIFO, and short ones again afterwards", () => {
  const [pace, input] = [createPace(), createQueue(2048)]
  const stepsWith = count => {
    input.count = count
    setPace(pace, { baud: 115200, format: "8N1" }, input)
    return pace.steps
  }
  expect([0, 2048, 1024].map(stepsWith)).toEqual([1, FIFO_SIZE, 1])
})

test("a burst is known to be long by the size of its picture, once the header is whole", () => {
  const outlasts = (header, head = 0) => {
    const input = Object.assign(createQueue(64), { head })
    const sent = Buffer.from([...SELECT_PRINTER, ...header])
    enqueue(input, sent, 0, sent.length)
    return outlastsListening(input)
  }
  const raster = rows => [0x1d, 0x76, 0x30, 0, 72, 0, rows, 0]
  expect(outlasts(raster(16))).toBe(true)
  expect([raster(15), raster(16).slice(0, -1), raster(16).with(1, 0x56)].map(one => outlasts(one))).toEqual([
    false,
    false,
    false,
  ])
  expect(outlasts(raster(16), 58)).toBe(false)
})

test("a command whose end was lost does not swallow the next message", async () => {
  const printer = { baud: 115200, buffered: true }
  const unit = await startedUnit({ line: { baud: 115200 }, printer })
  unit.till.obeysHandshake = false
  unit.printer.setBusy(true)
  // The printer's queue fills, and then the till's, with commands that each take a hundred bytes.
  const glyphs = [0x1b, 0x26, 1, 0x41, 0x51, ...Array(17).fill([5, 1, 1, 1, 1, 1]).flat()]
  await unit.send(SELECT_PRINTER, receipt(66), SELECT_DISPLAY, ...Array(30).fill(glyphs))
  unit.printer.setBusy(false)
  await unit.wait(1500)
  expect(unit.rig.lostBytes).toBeGreaterThan(0)
  await unit.send(bytes("\x1b@"), screen("Tea", "4.20"))
  await unit.wait(200)
  expect(unit.panelModel.lines()).toEqual(padded("Tea", "4.20"))
})

test("a mode that a flood may have set does not outlast it", async () => {
  const unit = await startedUnit({ line: { baud: 115200 } }, 0.1)
  unit.till.obeysHandshake = false
  const verticalScroll = [0x1f, 0x02]
  await unit.send(...Array(4000).fill(verticalScroll))
  await unit.wait(3000)
  expect(unit.rig.lostBytes).toBeGreaterThan(0)
  const rows = ["A".repeat(20), "B".repeat(20)]
  await unit.send(screen(...rows))
  await unit.wait(1000)
  expect(unit.panelModel.lines()).toEqual(rows)
})

test("nor does a printer that it may have selected", async () => {
  const unit = await startedUnit({ profile: "pd2200-noritake", line: { baud: 115200 }, printer: { baud: 115200 } }, 0.1)
  unit.till.obeysHandshake = false
  const [home, passThrough] = [bytes("\x1bH\x00"), 0x01]
  await unit.send(...Array(4000).fill(home), Array(4000).fill(passThrough))
  await unit.wait(5000)
  expect(unit.rig.lostBytes).toBeGreaterThan(0)
  await unit.send(home, bytes("Tea"))
  await unit.wait(1000)
  expect(unit.panelModel.lines()).toEqual(padded("Tea", ""))
})

test("an attention code that it may have spliced is refused, and one after the pause is taken", async () => {
  const unit = await startedUnit({ profile: "pd2200-aedex", line: { baud: 115200 } }, 0.1)
  const shownAfter = async text => {
    await unit.send(bytes(text))
    await unit.wait(1000)
    return unit.panelModel.lines()
  }
  unit.till.obeysHandshake = false
  await unit.send(...Array(2000).fill(bytes("!#1a\r")), ...Array(2000).fill(bytes("!#8xy\r")))
  await unit.wait(5000)
  expect(unit.rig.lostBytes).toBeGreaterThan(0)
  expect(await shownAfter("!#1Tea\r")).toEqual(padded("Tea", ""))
  expect(await shownAfter("!#8xy\rxy1Jam\r")).toEqual(padded("Jam", ""))
})
