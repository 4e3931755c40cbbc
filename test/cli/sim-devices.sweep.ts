import { execFileSync } from "node:child_process"
import { once } from "node:events"
import { closeSync, constants, openSync, readFileSync } from "node:fs"
import { describe, expect, onTestFinished, test } from "vitest"
import { plugInSerial, startNetworkPrinter } from "../support/devices"
import { eventually, startSimulator } from "../support/polekit"
import { scratchPath } from "../support/scratch"
import { bytesOf, connectTill, EVERY_BYTE } from "../support/till"
import { HAS_PTY, hears, receiptOf, says } from "./devices"

const PRINTERS = {
  async network() {
    const printer = await startNetworkPrinter()
    const stream = () => eventually(() => printer.sockets[0].unref())
    return { ...printer, name: printer.url, stream, switchOn: () => startNetworkPrinter(printer.port) }
  },
  async serial() {
    const name = scratchPath("printer")
    const { stream, heard, unplug } = await plugInSerial(name)
    return { name, heard, stream: async () => stream, switchOff: unplug, switchOn: () => plugInSerial(name) }
  },
}

describe.each(HAS_PTY ? ["network", "serial"] : ["network"])("a %s printer", kind => {
  /** More than the system's own buffers hold. */
  const longReceipt = () => receiptOf(Buffer.alloc(kind === "network" ? 2 ** 23 : 2 ** 20, EVERY_BYTE))

  async function start(...flags) {
    const printer = await PRINTERS[kind]()
    const simulator = await startSimulator(["--tcp", "0", "--printer", printer.name, ...flags])
    return { printer, simulator, stream: await printer.stream(), till: await connectTill(simulator.tcp) }
  }

  test("that stalls holds the till back, still reports its status, and then gets every byte", async () => {
    const { printer, simulator, stream, till } = await start()
    stream.pause()
    const receipt = longReceipt()
    till.write(bytesOf("WAIT ", receipt, "DONE"))
    await simulator.shows("WAIT")
    for (const status of ["\x12", "\x13", "\x72"]) {
      stream.write(status)
      expect(String(await once(till, "data"))).toBe(status)
      await new Promise(resolve => setTimeout(resolve, 300))
    }
    await simulator.shows("WAIT")
    stream.resume()
    await simulator.shows("WAIT DONE")
    await hears(printer, receipt)
  })

  test("that stalls past --printer-stall is named, lets the till go, and prints again later", async () => {
    const { printer, simulator, stream, till } = await start("--printer-stall", "5")
    stream.pause()
    till.write(bytesOf(longReceipt(), "PAID"))
    await simulator.shows("PAID")
    expect(simulator.stdout).toContain("Printer stalled")
    stream.resume()
    await eventually(() => {
      till.write(receiptOf("NEXT"))
      expect(printer.heard().includes(receiptOf("NEXT"))).toBe(true)
    })
    expect((await simulator.stop()).stderr).toMatch(/stalled, so the unit discarded \d+ bytes/)
  })

  test("that is switched off gets its receipt when it is back", async () => {
    const { printer, simulator, till } = await start()
    printer.switchOff()
    // Until the simulator has noticed, a byte may go with the connection.
    await eventually(() => {
      till.write(receiptOf(""))
      expect(simulator.stderr).toContain("Waiting for the printer")
    })
    till.write(bytesOf(receiptOf("RECEIPT"), "PAID"))
    await simulator.shows("PAID")
    const again = await printer.switchOn()
    await eventually(() => expect(String(again.heard()).match(/RECEIPT/g)).toHaveLength(1))
    await says(simulator, "The printer is back")
  })
})

describe.runIf(HAS_PTY)("a pipe that is not read", () => {
  async function start(...flags) {
    const pipe = scratchPath("pipe")
    execFileSync("mkfifo", [pipe])
    const reader = openSync(pipe, constants.O_RDONLY | constants.O_NONBLOCK)
    onTestFinished(() => closeSync(reader))
    const simulator = await startSimulator(["--tcp", "0", "--printer", pipe, ...flags])
    return { reader, simulator, till: await connectTill(simulator.tcp) }
  }

  test("does not block Ctrl-C, which says what was left", async () => {
    const { simulator, till } = await start("--printer-stall", "never")
    till.write(bytesOf(receiptOf(Buffer.alloc(2 ** 16)), "PAID", receiptOf(Buffer.alloc(2 ** 20))))
    await simulator.shows("PAID")
    expect(await simulator.stop()).toMatchObject({ status: 0, stderr: expect.stringMatching(/had yet to take \d+/) })
  })

  test("is given up after --printer-stall, and Ctrl-C accounts for every byte", async () => {
    const { reader, simulator, till } = await start("--printer-stall", "5")
    const receipt = receiptOf(Buffer.alloc(2 ** 20))
    till.write(bytesOf(receipt, "PAID"))
    await simulator.shows("PAID")
    const { stderr } = await simulator.stop()
    const [, waiting, discarded] = stderr.match(/^.* yet to take (\d+) bytes\.\n.* discarded (\d+) bytes for it\.\n$/)
    expect(readFileSync(reader).length + Number(waiting) + Number(discarded)).toBe(receipt.length)
  })
})
