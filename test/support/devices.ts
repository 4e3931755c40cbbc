// Stand-ins for what the simulator is plugged into: the far end of a serial cable, and a network printer.
import { execFileSync, spawn } from "node:child_process"
import { once } from "node:events"
import { closeSync, constants, openSync, rmSync, symlinkSync } from "node:fs"
import { createServer } from "node:net"
import { onTestFinished } from "vitest"
import { packageRoot } from "../../common/package-root"

/** In a process of its own, or the programs that a test starts would inherit the cable's end and keep it plugged in. */
const CABLE = `
  const { master, slave, ptsName } = require("@lydell/node-pty").open({ encoding: null })
  fs.openSync(ptsName, fs.constants.O_RDWR | fs.constants.O_NOCTTY)
  slave.destroy()
  const test = new net.Socket({ fd: 3 }).on("close", () => process.exit())
  master.pipe(test).pipe(master)
  console.log(ptsName)`

function collect(stream, chunks) {
  stream.on("data", chunk => chunks.push(chunk)).on("error", () => {})
}

function settingsOf(path) {
  const port = openSync(path, constants.O_RDONLY | constants.O_NOCTTY)
  onTestFinished(() => closeSync(port))
  return String(execFileSync("stty", ["-a"], { stdio: [port, "pipe", "pipe"] }))
}

/** Makes `path` a serial port, by way of a pseudo-terminal. */
export async function plugInSerial(path) {
  const cable = spawn(process.execPath, ["-e", CABLE], {
    cwd: packageRoot,
    stdio: ["ignore", "pipe", "inherit", "pipe"],
  })
  function unplug() {
    rmSync(path, { force: true })
    cable.kill()
  }
  onTestFinished(unplug)
  symlinkSync(String(await once(cable.stdout, "data")).trim(), path)
  const [stream, chunks] = [cable.stdio[3], []]
  collect(stream, chunks)
  return { stream, heard: () => Buffer.concat(chunks), settings: () => settingsOf(path), unplug }
}

export async function startNetworkPrinter(port = 0) {
  const chunks = []
  const sockets = []
  const server = createServer(socket => {
    sockets.push(socket)
    collect(socket, chunks)
  })
  await once(server.listen(port, "127.0.0.1"), "listening")
  function switchOff() {
    server.close()
    for (const socket of sockets) socket.destroy()
  }
  onTestFinished(switchOff)
  const bound = server.address().port
  return { port: bound, url: `tcp://127.0.0.1:${bound}`, sockets, heard: () => Buffer.concat(chunks), switchOff }
}
