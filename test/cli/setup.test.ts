import { once } from "node:events"
import { existsSync, readFileSync, writeFileSync } from "node:fs"
import { connect, createServer } from "node:net"
import { join } from "node:path"
import { expect, onTestFinished, test } from "vitest"
import { plugInSerial } from "../support/devices"
import { expectRefusal, polekit, startPolekit, startSimulator } from "../support/polekit"
import { scratchFolder, scratchPath } from "../support/scratch"
import { writeToTcp } from "../support/till"

const setup = (port, ...args) => startPolekit(["setup", "--to", port, ...args]).ended()
const overTcp = ({ tcp }) => `tcp://127.0.0.1:${tcp}`

test("settings are changed, kept, backed up, and restored to a fresh unit", async () => {
  const [folder, backup] = [scratchFolder(), scratchPath("lane.json")]
  const first = await startSimulator(["--tcp", "0", "--state", folder])
  const changed = await setup(overTcp(first), "set", "profile=pd2200-epson", "line.baud=19200", "greeting.2=Café")
  expect(changed).toEqual({ status: 0, stdout: "", stderr: "Saved. The unit is now pd2200-epson at 19200 8N1.\n" })
  await first.shows("", "Café")
  await first.stop("SIGKILL")

  const again = await startSimulator(["--tcp", "0", "--state", folder])
  await setup(overTcp(again), "backup", backup)
  const fresh = await startSimulator(["--pty", "--profile", "auto"])
  await setup(fresh.pty, "restore", backup)
  await fresh.shows("", "Café")
  expect(await setup(fresh.pty)).toEqual({
    status: 0,
    stdout: readFileSync(backup, "utf8"),
    stderr: "The unit is pd2200-epson at 19200 8N1.\n",
  })
})

test("damaged settings are not backed up, and a reset replaces them", async () => {
  const [folder, backup] = [scratchFolder(), scratchPath("lane.json")]
  writeFileSync(join(folder, "polekit.bin"), "\x01torn")
  const simulator = startPolekit(["sim", "--json", "--tcp", "0", "--state", folder])
  await once(simulator.child.stdout, "data")
  const port = overTcp(JSON.parse(simulator.stdout.split("\n")[0]).ready)
  expectRefusal(await setup(port, "backup", backup), /"Settings damaged". Replace them with/)
  expect(existsSync(backup)).toBe(false)
  expect((await setup(port, "reset")).status).toBe(0)
  expect(JSON.parse((await setup(port)).stdout)).toEqual({ version: 1 })
})

test("a till's bytes that stop part-way through the preamble are shown in the end", async () => {
  const simulator = await startSimulator(["--tcp", "0", "--profile", "cd7220-escpos"])
  await writeToTcp(simulator.tcp, "\x06\x1apole")
  await simulator.shows("pole")
})

test("a unit at another baud rate is found by a search, and only by one", async () => {
  const [path, simulator] = [scratchPath("port"), await startSimulator(["--tcp", "0", "--baud", "19200"])]
  const [cable, unit] = [await plugInSerial(path), connect(simulator.tcp, "127.0.0.1").on("error", () => {})]
  unit.pipe(cable.stream)
  cable.stream.on("data", bytes => cable.settings().includes("19200 baud") && unit.write(bytes))
  expectRefusal(await setup(path, "--baud", "115200"), /No answer from .* at 115200 8N1\. Check .* --search/)
  const found = await setup(path, "--baud", "115200", "--search")
  expect([found.status, found.stderr]).toEqual([0, "The unit is cd7220-cd5220 at 19200 8N1.\n"])
})

test("silence gets one line on what to check", async () => {
  const server = createServer(socket => socket.resume()).listen(0, "127.0.0.1")
  onTestFinished(() => void server.close())
  await once(server, "listening")
  expectRefusal(await setup(overTcp({ tcp: server.address().port })), /No answer from .* Check that it is a polekit/)
})

test.each([
  [["bakup", "x"], /Did you mean "backup"/],
  [["profile=auto"], /Put "set" before it/],
  [["set", "line.buad=300"], /Did you mean "line.baud"/],
  [["set", "profile=cd7220-escpso"], /Did you mean "cd7220-escpos"/],
  [["restore"], /needs its FILE/],

  [["show"], /is not a port/],
])("%j is refused before anything is opened", (args, fault) => {
  const port = scratchPath("port")
  expectRefusal(polekit(["setup", "--to", port, ...args]), fault)
  expect(existsSync(port)).toBe(false)
})

test("a backup does not replace an earlier one unasked", () => {
  const backup = scratchPath("lane.json")
  writeFileSync(backup, "{}")
  expectRefusal(polekit(["setup", "backup", backup]), /exists. Choose another name, or add --force/)
})
