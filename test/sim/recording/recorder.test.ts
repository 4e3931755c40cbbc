import { readFileSync } from "node:fs"
import { expect, test } from "vitest"
import { Recorder } from "../../../sim/recording/recorder"
import { Simulator } from "../../../sim/simulator"
import { jsonLines } from "../../support/polekit"
import { scratchPath } from "../../support/scratch"

test("it keeps power cycles but not bytes that found no power, and gives each used unit a file", () => {
  const path = scratchPath("sale.jsonl")
  const unit = { profile: "cd7220-cd5220" }
  const simulator = new Simulator({ unit, demo: false })
  const send = text => simulator.receive(Buffer.from(text), () => {})
  const notices = []
  simulator.recorder = new Recorder(path, unit, notice => notices.push(notice))

  simulator.replaceUnit({ profile: "cd7220-escpos" })
  send("A")
  simulator.setPower(false)
  send("B")
  simulator.setPower(true)
  simulator.replaceUnit({ profile: "pd2200-epson" })
  send("C")

  const second = path.replace("sale.", "sale-2.")
  const read = file =>
    jsonLines(readFileSync(file, "utf8")).map(line => line.unit?.profile ?? line.hex ?? line.powerCycle)
  expect(read(path)).toEqual(["cd7220-escpos", "41", true, undefined])
  expect(read(second)).toEqual(["pd2200-epson", "43"])
  expect(notices).toEqual([expect.stringContaining(second)])
})
