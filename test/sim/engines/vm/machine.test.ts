import { beforeAll, expect, test, vi } from "vitest"
import { compile } from "../../../../image/compiler/compile"
import { Machine } from "../../../../sim/engines/vm/machine"

const FAULTY_PROGRAM = `
import * as ds from "@devicescript/core"
type WithSocket = typeof ds & {
  _socketOpen(host: string, port: number): number
  _socketWrite(message: Buffer | string): number
  _socketOnEvent(event: string, message: Buffer): void
}
let served = 0
function serve(_event: string, message: Buffer) {
  const request = message.toString()
  const hoard = []
  if (request === "throw") throw new RangeError("out of range")
  while (request === "spin") {}
  while (request === "hoard") hoard.push(Buffer.alloc(1000))
  served++
  ;(ds as WithSocket)._socketWrite(request + served)
  ;(ds as WithSocket)._socketWrite("")
}
function listen() {
  ;(ds as WithSocket)._socketOnEvent = serve
  ;(ds as WithSocket)._socketOpen("desktop", 1)
  ;(ds as WithSocket)._socketWrite("")
}
listen()`

let machine
let bytecode
const ask = text => machine.ask(Buffer.from(text)).map(message => Buffer.from(message).toString())

beforeAll(async () => {
  bytecode = compile("faulty.ts", { "faulty.ts": FAULTY_PROGRAM }).bytecode
  machine = await Machine.load()
})

test.each([
  ["throw", /RangeError; message: out of range; at serve/],
  ["spin", /InfiniteLoop; at serve/],
  ["hoard", /OutOfMemory; at serve/],
])("a program told to %s is reported, prints nothing and can be started afresh", (request, report) => {
  const log = vi.spyOn(console, "log")
  machine.boot(bytecode)
  expect(ask("echo")).toEqual(["echo1"])
  expect(() => ask(request)).toThrow(report)
  expect(() => ask("echo")).toThrow(report)
  expect(log).not.toHaveBeenCalled()
  machine.boot(bytecode)
  expect(ask("echo")).toEqual(["echo1"])
})

test("bytecode that is not a program is refused", () => {
  expect(() => machine.boot(new Uint8Array(256))).toThrow("refused the program")
})
