// A pseudo-terminal has no parity and no ready lines, so these watch what is asked of the serial driver.
import { expect, onTestFinished, test, vi } from "vitest"
import { openTarget } from "../../../client/connect/target"
import { openSerialTill } from "../../../sim/ports/serial-till"
import { eventually } from "../../support/polekit"

const READY = { dtr: true, rts: true }
const opened = vi.hoisted(() => [])

vi.mock("serialport", () => ({
  SerialPort: {
    binding: {
      async open(options) {
        const port = {
          options,
          isOpen: true,
          calls: [],
          // As serialport_win.cpp leaves them, both on opening and on a change of rate.
          lines: { dtr: true, rts: options.rtscts },
          read: buffer =>
            new Promise(resolve => {
              port.send = text => resolve({ bytesRead: buffer.write(text) })
            }),
          async close() {
            port.isOpen = false
          },
        }
        for (const name of ["write", "drain", "update"]) {
          port[name] = async value => {
            port.calls.push(value ? [name, value] : [name])
            if (name === "update") port.lines.rts = options.rtscts
          }
        }
        port.set = async lines => {
          port.lines = lines
          port.wasSet = true
        }
        opened.push(port)
        return port
      },
    },
  },
}))

async function start(line, receiver) {
  opened.length = 0
  const port = await openSerialTill({ path: "COM3", line }, receiver, expect.unreachable)
  onTestFinished(port.close)
  return opened[0]
}

test("the ready lines are low for as long as the till is held back", async () => {
  let release
  const hold = () =>
    new Promise(resolve => {
      release = resolve
    })
  let baud = 9600
  const port = await start(() => ({ baud, format: "8N1" }), hold)
  port.send("A")
  await eventually(() => expect(port.lines).toEqual({ dtr: false, rts: false }))
  baud = 4800
  await eventually(() => expect(port.calls.at(-1)).toEqual(["update", { baudRate: 4800 }]))
  expect(port.lines).toEqual({ dtr: false, rts: false })
  release()
  await eventually(() => expect(port.lines).toEqual(READY))
})

test("a till sees both ready lines from the start, at a new rate and in a new format", async () => {
  let line = { baud: 9600, format: "8N1" }
  const port = await start(() => line, expect.unreachable)
  expect(port.lines).toEqual(READY)
  line = { ...line, baud: 4800 }
  await eventually(() => expect(port.calls.at(-1)).toEqual(["update", { baudRate: 4800 }]))
  expect(port.lines).toEqual(READY)
  line = { ...line, format: "7E1" }
  await eventually(() => expect(opened[1].lines).toEqual(READY))
})

test.each(["none", "xon-xoff", "hardware"])("a printer or display with flow %s sees them too", async flow => {
  const target = await openTarget("COM3", { serial: { baud: 9600, format: "8N1", flow } })
  onTestFinished(target.close)
  expect(opened.at(-1).lines).toEqual(READY)
  // Windows forbids setting a line that its own handshake drives.
  expect(opened.at(-1).wasSet ?? false).toBe(flow !== "hardware")
})

test("a reply leaves at the old rate, and a new format opens the port again", async () => {
  let line = { baud: 9600, format: "8N1" }
  const port = await start(
    () => line,
    (_, reply) => {
      reply(Buffer.from("1"))
      reply(Buffer.from("2"))
      line = { ...line, baud: 4800 }
    },
  )
  port.send("A")
  await eventually(() => expect(port.calls.at(-1)).toEqual(["update", { baudRate: 4800 }]))
  expect(port.calls.map(([name]) => name)).toEqual(["write", "write", "drain", "update"])

  line = { ...line, format: "7E1" }
  await eventually(() => expect(opened[1].options).toMatchObject({ baudRate: 4800, dataBits: 7, parity: "even" }))
  expect(port.isOpen).toBe(false)
})

test("replies that the line does not take are dropped, not hoarded", async () => {
  const port = await start(
    () => ({ baud: 9600, format: "8N1" }),
    (bytes, reply) => {
      for (let count = String(bytes) === "flood" ? 1000 : 1; count > 0; count--) reply(Buffer.alloc(1024, bytes))
    },
  )
  port.send("flood")
  await eventually(() => expect(port.calls).not.toEqual([]))
  port.send("end")
  await eventually(() => expect(String(port.calls.at(-1)[1])).toMatch(/^end/))
  expect(port.calls).toHaveLength(4 + 1)
})
