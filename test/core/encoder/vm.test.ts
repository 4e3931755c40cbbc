// DeviceScript's compiler and library are not Node's, so every encoding is run on both.
import fc from "fast-check"
import { beforeAll, expect, test } from "vitest"
import { compile } from "../../../image/compiler/compile"
import { encodingSource } from "../../../image/program/profiles-source"
import { Machine } from "../../../sim/engines/vm/machine"
import { profileIds } from "../../../src/core/products/catalogue"
import { fortyOf, linked, picture } from "./screens"

const FORMATS = ["8N1", "7E1"]
const imports = new Set()
function use(name, module) {
  imports.add(`import { ${name} } from "./src/${module}"`)
  return name
}
const encodings = profileIds().map(id => `() => ${encodingSource(use, id)}`)

/** A message of two bytes chooses an encoding and a format. Any other is a picture's cells, and its brightness. */
const PROGRAM = `
import * as ds from "@devicescript/core"
import { beginPicture, createEncoder, type Encoder, encodeSome } from "./src/core/encoder/encoder"
${[...imports].join("\n")}
import { suitToLine } from "./src/core/encoder/seven-bits"
import { createPicture } from "./src/core/screen/picture"
import { dequeue } from "./src/core/bytes/queue"
type WithSocket = typeof ds & {
  _socketOpen(host: string, port: number): number
  _socketWrite(message: Buffer | string): number
  _socketOnEvent(event: string, message: Buffer): void
}
let encoder: Encoder
function flush() {
  const bytes = Buffer.alloc(encoder.writer.output.count)
  if (dequeue(encoder.writer.output, bytes, 0, bytes.length)) (ds as WithSocket)._socketWrite(bytes)
}
function serve(_event: string, message: Buffer) {
  if (message.length === 2) {
    encoder = createEncoder(suitToLine([${encodings}][message[0]](), { baud: 9600, format: message[1] ? "7E1" : "8N1" }))
  } else {
    const picture = createPicture()
    picture.cells.blitAt(0, message, 0, picture.cells.length)
    picture.brightness = message[picture.cells.length]
    picture.cursorVisible = true
    beginPicture(encoder, picture)
    while (encodeSome(encoder)) flush()
    flush()
  }
  ;(ds as WithSocket)._socketWrite("")
}
function listen() {
  ;(ds as WithSocket)._socketOnEvent = serve
  ;(ds as WithSocket)._socketOpen("desktop", 1)
  ;(ds as WithSocket)._socketWrite("")
}
listen()`

const cell = fc.record({
  character: fc.constantFrom(..."    Tea!#4201,éØ€łЧΩｱ₩☃"),
  attributes: fc.constantFrom(0, 0, 0, 0, 0, 0x01, 0x02, 0x04, 0x08, 0x10),
  dots: fc.constantFrom(...Array(20).fill(null), [1, 2, 3, 4, 5], [0x7f, 0, 0x55, 0x7f, 9]),
})
const screens = [...fc.sample(fortyOf(cell), { seed: 20, numRuns: 2 }), "Total -4,20"]

let machine
beforeAll(async () => {
  machine = await Machine.load()
  machine.boot(compile("encode.ts", { "encode.ts": PROGRAM }).bytecode)
})

test.each(profileIds())("the VM says the same to %s", profile => {
  for (const format of FORMATS) {
    const { sender } = linked(profile, { baud: 9600, format })
    machine.ask(Uint8Array.of(profileIds().indexOf(profile), FORMATS.indexOf(format)))
    screens.forEach((cells, index) => {
      const sent = picture(cells, { brightness: 30 * (index + 1), cursorVisible: true })
      const said = machine.ask(Uint8Array.of(...sent.cells, sent.brightness))
      expect(said.flatMap(bytes => [...bytes])).toEqual([...sender.bytesFor(sent)])
    })
  }
})
