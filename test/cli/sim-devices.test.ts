import { existsSync, writeFileSync } from "node:fs"
import { describe, expect, test } from "vitest"
import { plugInSerial } from "../support/devices"
import { eventually, expectRefusal, polekit, startPolekit, startSimulator } from "../support/polekit"
import { scratchPath } from "../support/scratch"
import { bytesOf, occupyPort, writeToTcp } from "../support/till"
import { HAS_PTY, hears, receiptOf, says } from "./devices"

describe.runIf(HAS_PTY)("a till on a serial port", () => {
  async function start(...flags) {
    const path = scratchPath("port")
    const till = await plugInSerial(path)
    return { path, till, simulator: await startSimulator(["--serial", path, ...flags]) }
  }

  test("is shown and answered, and is the only port opened", async () => {
    const { path, till, simulator } = await start("--profile", "pdk229-iee", "--baud", "19200")
    expect(JSON.parse(simulator.stdout).ready).toEqual({ serial: path })
    expect(till.settings()).toContain("19200 baud")
    till.stream.write("T\x08\x04")
    await simulator.shows("T")
    await hears(till, bytesOf("T"))
    expectRefusal(polekit(["sim", "--serial", path]), /another program has it open/)
  })

  test("starts at the profile's own factory rate", async () => {
    const { id, baud } = JSON.parse(polekit(["profiles", "--json"]).stdout).find(profile => profile.baud !== 9600)
    expect((await start("--profile", id)).till.settings()).toContain(`${baud} baud`)
  })

  test("follows the unit to a new baud rate and a new format", async () => {
    const { till, simulator } = await start()
    till.stream.write("\x02\x05B3\x03")
    await eventually(() => expect(till.settings()).toContain("1200 baud"))
    till.stream.write("\x02\x05P2\x03")
    // The port is opened again for this, which discards what it has not yet read.
    await eventually(() => expect(simulator.snapshots().at(-1).serial.format).not.toBe("8N1"))
    await eventually(() => {
      till.stream.write("\x1bQASTILL HERE\r")
      expect(simulator.snapshots().at(-1).lines[0]).toContain("STILL HERE")
    })
    expect(simulator.stderr).toBe("")
  })

  test("may be unplugged, and finds the screen as it was", async () => {
    const { path, till, simulator } = await start("--baud", "38400")
    till.stream.write("BEFORE ")
    await simulator.shows("BEFORE ")
    till.unplug()
    await says(simulator, "was unplugged")
    const again = await plugInSerial(path)
    await says(simulator, "is back")
    again.stream.write("AFTER")
    await simulator.shows("BEFORE AFTER")
    expect((await simulator.stop()).status).toBe(0)
  })
})

test.runIf(HAS_PTY)("a serial printer gets its own line settings", async () => {
  const path = scratchPath("printer")
  const printer = await plugInSerial(path)
  await startSimulator(["--tcp", "0", "--printer", path, "--printer-baud", "57600", "--printer-flow", "xon-xoff"])
  expect(printer.settings()).toMatch(/57600 baud.* -crtscts.* ixon/s)
})

test("with --printer -, standard output has the printer's bytes alone", async () => {
  const simulator = startPolekit(["sim", "--json", "--tcp", "0", "--printer", "-"])
  const { ready } = await eventually(() => JSON.parse(simulator.stderr))
  await writeToTcp(ready.tcp, "TEA", receiptOf("receipt"))
  await eventually(() => expect(simulator.stdout).toBe(String(receiptOf("receipt"))))
})

test("a printer that does not answer at the start is refused", async () => {
  const { port, release } = await occupyPort()
  await release()
  const result = polekit(["sim", "--tcp", "0", "--printer", `tcp://127.0.0.1:${port}`])
  expectRefusal(result, /Cannot connect to tcp:.*connection refused/)
})

test.runIf(HAS_PTY)("a port that is missing, or is a file, is refused", () => {
  const path = scratchPath("port")
  expectRefusal(polekit(["sim", "--serial", path]), /there is no such port/)
  expect(existsSync(path)).toBe(false)
  writeFileSync(path, "")
  expectRefusal(polekit(["sim", "--serial", path]), /not a serial port/)
})

test.each([
  [["--baud", "fast"], /"fast" is not a baud rate/],
  [["--format", "9N1"], /"9N1" is not a format/],
  [["--printer-baud", "9600"], /Add --printer/],
  [["--printer", "-", "--printer-flow", "rts"], /"rts" is not a flow control/],
  [["--printer-stall", "4"], /--printer-stall must be .* from 5 to 86400, or "never"/],
  [["--printer-stall", "2m"], /--printer-stall must be a whole number/],
  [["--printer", "tcp://127.0.0.1"], /Write tcp:\/\/HOST:PORT/],
  [["--printer", "127.0.0.1:9100"], /looks like a network address/],
  [["--printer", "/dev/ttyNONE"], /Cannot open the serial port "\/dev\/ttyNONE"/],
  [["--printer", "/dev/usb/none"], /There is no device/],
])("sim %j is refused in one line", (args, message) => {
  expectRefusal(polekit(["sim", "--tcp", "0", ...args]), message)
})
