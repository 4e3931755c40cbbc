import { execFileSync } from "node:child_process"
import { closeSync, constants, openSync, readSync } from "node:fs"
import { setTimeout as sleep } from "node:timers/promises"
import { describe, expect, onTestFinished, test } from "vitest"
import { openPrinter } from "../../../sim/ports/printer"
import { openPty } from "../../../sim/ports/pty"
import { Simulator } from "../../../sim/simulator"
import { eventually } from "../../support/polekit"
import { scratchPath } from "../../support/scratch"
import { bytesOf, writeToPty } from "../../support/till"

const LARGEST_READ = 64 * 1024

/** A pipe that is read only when the test says so. Each `read` gives the count of all bytes so far. */
function slowPipe() {
  const path = scratchPath("pipe")
  execFileSync("mkfifo", [path])
  const pipe = openSync(path, constants.O_RDWR | constants.O_NONBLOCK)
  onTestFinished(() => closeSync(pipe))
  let count = 0
  return { path, read: () => (count += readSync(pipe, Buffer.alloc(LARGEST_READ))) }
}

describe.skipIf(process.platform === "win32")("a printer that stalls", () => {
  test("leaves a flood in the till's own buffers, and then gets all of it", async () => {
    const pipe = slowPipe()
    const printer = await openPrinter(pipe.path, {}, expect.unreachable)
    const simulator = new Simulator({ unit: { profile: "cd7220-escpos" }, demo: false })
    simulator.connectPrinter(printer)
    let mostHeld = 0
    const pty = await openPty((bytes, reply) => {
      const held = simulator.receive(bytes, reply)
      mostHeld = Math.max(mostHeld, printer.backlogBytes() + simulator.scene().traffic.held)
      return held
    })
    onTestFinished(pty.close)

    const receipt = bytesOf("\x1b=\x01", Buffer.alloc(2 ** 20, "x"))
    const written = writeToPty(pty.address, receipt)
    await eventually(() => expect(printer.backlogBytes()).toBeGreaterThan(4096))
    // Time for a simulator that did not hold the till back to read on.
    await sleep(300)
    await eventually(() => expect(pipe.read()).toBe(receipt.length))
    await written
    expect(mostHeld).toBeLessThan(2 * LARGEST_READ)
  })
})
