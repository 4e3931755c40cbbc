import fc from "fast-check"
import { expect, test } from "vitest"
import { greet } from "../../../client/setup/client"
import { PROFILE_NAMES } from "../../../display/profile-catalogue"
import { SetupFilter } from "../../../display/setup-filter"
import { Buffer as DeviceBuffer } from "../../../src/core/bytes/buffer"
import { createSetupChannel, offerSetup } from "../../../src/core/setup/channel"
import {
  encodePacket,
  Outcome,
  PACKET_LIMIT,
  PAUSE_MS,
  PREAMBLE,
  Request,
  STALL_MS,
} from "../../../src/core/setup/packet"
import { backUp, EVERY_SETTING, restore, wireTo } from "../../support/setup-wire"
import { bareUnit } from "../bare-unit"

const latin1 = bytes => Buffer.from(bytes).toString("latin1")
const packetOf = (...message) => latin1(encodePacket(DeviceBuffer.from(message)))
const HELLO = packetOf(Request.Hello, 0)

/** `disturb` may change each write on its way to the unit. */
function unitOnWire(profile, disturb = (bytes, _count) => bytes) {
  const bare = bareUnit(profile)
  const channel = createSetupChannel(bare.unit)
  const filter = new SetupFilter((bytes, nowMs) => offerSetup(channel, DeviceBuffer.from(bytes), nowMs))
  const received = []
  let [nowMs, writes, passed] = [0, 0, ""]
  const send = text => {
    const tills = latin1(filter.admit(Buffer.from(text, "latin1"), nowMs))
    passed += tills
    bare.send(tills)
    received.push(...Buffer.from(bare.replied(), "latin1"))
  }
  const wait = ms => {
    nowMs += ms
    bare.wait(ms)
    send("")
  }
  const till = { received, line: { baud: 9600 }, send: bytes => send(latin1(disturb(Buffer.from(bytes), writes++))) }
  return { ...bare, send, wait, received, passed: () => passed, wire: wireTo(till, wait) }
}

test.each(PROFILE_NAMES)(
  "a unit that is %s takes settings and gives them back, and its decoder hears nothing",
  async profile => {
    const { wire, passed, lines } = unitOnWire(profile)
    expect(await restore(wire, EVERY_SETTING)).toMatchObject({ profile: "cd7220-cd5220", line: EVERY_SETTING.line })
    expect(await backUp(wire)).toEqual(EVERY_SETTING)
    expect([passed(), lines()]).toEqual(["", EVERY_SETTING.greeting])
  },
)

test("reading leaves a half-received command, and a receipt, to carry on", async () => {
  const { wire, send, lines, printed } = unitOnWire("cd7220-escpos")
  send("\x1f$\x03")
  await backUp(wire)
  send("\x02Tea\x1b=\x01Receipt\x1b")
  await backUp(wire)
  send("=\x02!")
  expect([lines(), printed()]).toEqual([["", "  Tea!"], "\x1b=\x01Receipt\x1b=\x02"])
})

test("a change restarts the unit from the printer's route, and restored glyphs and messages are used", async () => {
  const { wire, send, lines, wait } = unitOnWire("pd2200-epson")
  send("\x1b=\x00Receipt")
  await restore(wire, { ...EVERY_SETTING, profile: "cd7220-escpos" })
  send("\x80[\x1bd\x01A")
  expect(lines()[0]).toBe("АÄ\ufffd")
  send("\x02\x05D\x08\x03")
  wait(2000)
  expect(lines()[0].trim()).toBe("Чай, Tüte")
})

test("a request counts only after a pause, so printer data may hold one", () => {
  const { send, wait, printed, received } = unitOnWire("cd7220-escpos")
  send("\x1b=\x01")
  wait(PAUSE_MS - 1)
  send(HELLO)
  expect([printed(), received]).toEqual([`\x1b=\x01${HELLO}`, []])
  wait(PAUSE_MS)
  send(HELLO)
  expect([printed(), received.length > 0]).toEqual(["", true])
})

test("noise, with pauses and pieces of the preamble, all reaches the decoder in order", () => {
  const piece = fc.integer({ min: 0, max: PREAMBLE.length - 1 }).map(length => latin1(PREAMBLE).slice(0, length))
  const noise = fc.uint8Array({ maxLength: 300, size: "max" }).map(latin1)
  const burst = fc.tuple(piece, fc.oneof(fc.constant(""), noise), fc.constantFrom(0, 10, PAUSE_MS, STALL_MS + 1))
  const passesWhole = bursts => {
    const { send, wait, passed } = unitOnWire("pd1200-serial")
    for (const [start, rest, pauseMs] of bursts) {
      send(start)
      send(rest)
      wait(pauseMs)
    }
    wait(STALL_MS + 1)
    expect(passed()).toBe(bursts.map(([start, rest]) => start + rest).join(""))
  }
  fc.assert(fc.property(fc.array(burst, { maxLength: 20 }), passesWhole), { seed: 6, numRuns: 200 })
})

test("a preamble that leads nowhere costs the till one packet's bytes at most", () => {
  const { send, passed } = unitOnWire("cd7220-escpos")
  send(`${latin1(PREAMBLE).padEnd(PACKET_LIMIT, "x")}Tea`)
  expect(passed()).toBe("Tea")
})

test("a transfer with any one byte changed or lost stores all of the settings or none", async () => {
  const fault = fc.record({
    write: fc.integer({ min: 24, max: 36 }),
    at: fc.nat(),
    flip: fc.integer({ min: 0, max: 255 }),
  })
  const outcomes = new Set()
  const isWholeOrNothing = async ({ write, at, flip }) => {
    const { wire } = unitOnWire("pd1200-serial", (bytes, count) => {
      const place = at % bytes.length
      if (count !== write) return bytes
      return flip % 4 ? bytes.with(place, bytes[place] ^ flip) : bytes.filter((_, index) => index !== place)
    })
    const saved = await restore(wire, EVERY_SETTING).then(Boolean, () => false)
    outcomes.add(saved)
    expect(await backUp(wire)).toEqual(saved ? EVERY_SETTING : { version: 1 })
  }
  await fc.assert(fc.asyncProperty(fault, isWholeOrNothing), { seed: 6, numRuns: 40 })
  expect(outcomes.size).toBe(2)
})

test("a cable that is pulled half-way changes nothing, then or with the next change", async () => {
  const { wire, unit } = unitOnWire("pd1200-serial", (bytes, count) => (count >= 28 && count < 31 ? [] : bytes))
  await expect(restore(wire, EVERY_SETTING)).rejects.toThrow(/stopped answering. Nothing was changed/)
  expect(unit.settings.revision).toBe(0)
  await restore(wire, { till: { memorySwitches: [0, 0, 0, 0, 0, 1] } })
  expect(await backUp(wire)).toEqual({ version: 1, till: { memorySwitches: [0, 0, 0, 0, 0, 1] } })
})

test("requests beyond the record, or too long, are ignored", () => {
  const { send, received } = unitOnWire("cd7220-escpos")
  send(packetOf(Request.Read, 24))
  send(packetOf(Request.Write, 23, ...Array(101).fill(1)))
  expect(received).toEqual([])
})

test.each([
  [2, 1],
  [1, 2],
])("a unit of protocol %i and layout %i is refused", async (protocol, layout) => {
  const report = Buffer.from(packetOf(Request.Hello, 0, protocol, layout, Outcome.Done), "latin1")
  const till = { received: [], line: { baud: 9600 }, send: () => till.received.push(...report) }
  await expect(
    greet(
      wireTo(till, () => {}),
      1,
    ),
  ).rejects.toThrow(/newer than this polekit/)
})
