import { beforeAll, expect, test } from "vitest"
import { rp2040 } from "../../../../boards/chips"
import { Display } from "../../../../display/display"
import { resolveConfiguration } from "../../../../image/devs-json/configuration"
import { openEngine } from "../../../../sim/engines/open-engine"
import { playCase } from "../../../../sim/engines/play"
import { EmulatedUnit } from "../../../../sim/engines/rp2040/emulated-unit"
import { Emulator } from "../../../../sim/engines/rp2040/emulator"
import { readCases } from "../../../conformance/cases"
import { SHOW_MESSAGES, storeGlyphs, storeMessages, system } from "../../../support/stored-settings"
import { bytesOf } from "../../../support/till"
import { describeWithRuntime, files } from "./files"

const { board, configuration } = resolveConfiguration({
  profile: "cd7220-cd5220",
  line: { baud: 115200 },
  printer: { baud: 115200 },
})
const BOTH_SETTINGS_AREAS = 16 * 1024
const SAVE_MS = 800
const ROUNDS = 7
const ACK = 0x06

/** Changes every part of the record that holds a message or a glyph. */
const everything = round =>
  storeMessages(`Up${round}`.padEnd(200, `${round}`), `Low${round}`.padEnd(200, `${round}`)) +
  storeGlyphs(String.fromCharCode(0x7f, 1, 2, 4, round))

describeWithRuntime("stored settings on the rp2040 engine", () => {
  let emulator
  beforeAll(async () => {
    emulator = await Emulator.open(board, files)
  })

  const powerOn = (line = undefined) => new EmulatedUnit(emulator.pico, configuration, line)
  const flash = () => emulator.pico.memory.bytes(rp2040.flash.store, BOTH_SETTINGS_AREAS)
  const compactions = () => emulator.pico.log.split("fstor: gc done").length - 1

  function flashed() {
    emulator.flash(configuration)
    return powerOn()
  }

  function store(unit, text) {
    unit.send(bytesOf(text))
    unit.runUntilSent()
    unit.runFor(SAVE_MS)
  }

  function messagesOf(unit) {
    unit.send(bytesOf(SHOW_MESSAGES))
    unit.runFor(1100)
    return unit.rig.panelModels[0].lines().map(line => line.trim().slice(0, 4))
  }

  test("a new baud rate waits for the reply before it, and is there after a power cycle", () => {
    const unit = flashed()
    const frames = ["A1", "A2", "A3", "A4", "B2N"].map(frame => `\x04\x01${frame}\x17`)
    const commands = system("C0") + frames.join("")
    const twin = new Display(configuration.unit)
    twin.write(bytesOf(commands))
    store(unit, commands)
    expect([unit.rig.till.received, unit.rig.lostBytes]).toEqual([frames.map(() => ACK), 0])

    const { serial } = twin.snapshot()
    expect(serial.baud).toBeLessThan(115200)
    const next = powerOn(serial)
    store(next, "Slower")
    expect(next.rig.panelModels[0].lines()[0].trim()).toBe("Slower")
  })

  test("messages and glyphs outlast compactions, which lose no byte of a till that obeys the handshake", () => {
    const unit = flashed()
    const { rig } = unit
    const receipt = bytesOf("\x1b=\x01", "0123456789".repeat(400), "\x1b=\x02")
    rig.till.overshoot = 16
    let holdsInCompactions = 0
    for (let round = 1; round <= ROUNDS; round++) {
      unit.send(bytesOf(everything(round)))
      unit.runUntilSent()
      // The till starts again just as the flash is first written.
      const before = Buffer.from(flash())
      while (flash().equals(before)) unit.runFor(1)
      const [holds, earlier] = [rig.till.holds, compactions()]
      unit.send(receipt)
      while (rig.lostBytes === 0 && rig.printer.received.length < round * receipt.length) unit.runFor(10)
      unit.runFor(SAVE_MS)
      if (compactions() > earlier) holdsInCompactions += rig.till.holds - holds
    }
    expect(compactions()).toBeGreaterThanOrEqual(2)
    expect(holdsInCompactions).toBeGreaterThan(0)
    expect(rig.lostBytes).toBe(0)
    expect(Buffer.from(rig.printer.received).toString("latin1")).toBe(receipt.toString("latin1").repeat(ROUNDS))

    const next = powerOn()
    expect(messagesOf(next)).toEqual(["Up77", "Low7"])
    store(next, "\x1bd\x01A")
    expect(next.rig.panelModels[0].dots(0).join(" ")).toBe("#.... #.... #.... #.... #..## #.#.# ##..# .....")
  })

  test("a repeated setting leaves the flash alone", () => {
    const unit = flashed()
    const blank = Buffer.from(flash())
    store(unit, system("S2"))
    const saved = Buffer.from(flash())
    store(unit, system("S2"))
    expect([saved.equals(blank), saved.equals(flash())]).toEqual([false, true])
  })

  test("a power cut after each page of a save leaves the old or the new, unless the runtime cannot mount its store", () => {
    const unit = flashed()
    store(unit, storeMessages("Old1", "Old2"))
    const moments = [Buffer.from(flash())]
    emulator.pico.onSample = () => flash().equals(moments.at(-1)) || moments.push(Buffer.from(flash()))
    store(unit, storeMessages("New1", "New2"))
    emulator.pico.onSample = undefined

    const outcomes = moments.map(moment => {
      flash().set(moment)
      try {
        return messagesOf(powerOn()).join()
      } catch (error) {
        if (!emulator.pico.log.includes("mount failure: non ff")) throw error
        return "unmountable"
      }
    })
    // A value's bytes go in before its directory entry, and the runtime does not mount a store with one but not the other.
    const changes = outcomes.filter((outcome, at) => outcome !== outcomes[at - 1])
    const old = ["Old1,Old2", "unmountable"]
    expect(changes).toEqual([...old, ...old, ...old, "New1,New2"])
  })
})

describeWithRuntime("the system cases with a power cycle, on the rp2040 engine", () => {
  // Each profile is another image to compile, and a marquee moves on while this engine waits for the screen to settle.
  const cases = readCases("cd7220-system.jsonl").filter(
    ({ profile, steps, expect: { lines } }) =>
      profile === "cd7220-cd5220" && lines && steps.some(step => step.powerCycle) && !steps.some(step => step.wait),
  )
  let engine
  beforeAll(async () => {
    engine = await openEngine("rp2040", files)
  })

  test.each(cases)("$id", async testCase => {
    expect((await playCase(engine, testCase)).lines).toEqual(testCase.expect.lines)
  })
})
