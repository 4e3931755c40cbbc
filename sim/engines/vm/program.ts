// DeviceScript: the program that the `vm` engine compiles. It serves the core over the VM's one socket.

import * as ds from "@devicescript/core"
import { pictureFields } from "../../../display/picture-fields"
import { type Assembly, assemble } from "../../../src/core/assemble"
import { Buffer } from "../../../src/core/bytes/buffer"
import { dequeue, type Queue } from "../../../src/core/bytes/queue"
import { allParts } from "../../../src/core/power-on"
import { offerSetup } from "../../../src/core/setup/channel"
import { receive } from "../../../src/core/unit/router"
import { advance } from "../../../src/core/unit/time"
import type { Unit } from "../../../src/core/unit/unit"
import { ENOUGH_BYTES, Request, STEPS_A_REQUEST } from "./requests"

type WithSocket = typeof ds & {
  _socketOpen(host: string, port: number): number
  _socketWrite(message: Buffer | string): number
  _socketOnEvent(event: string, message: Buffer): void
}

type Decodable = Buffer & { toString(encoding: "utf-8"): string }

const BYTES_A_MESSAGE = 512

let assembly: Assembly
let unit: Unit
let stored: Buffer | undefined

function send(message: Buffer | string): void {
  ;(ds as WithSocket)._socketWrite(message)
}

function fromJson<T>(message: Buffer): T {
  return JSON.parse((message as Decodable).toString("utf-8"))
}

function sendQueue(queue: Queue): void {
  while (queue.count > 0) {
    const message = Buffer.alloc(Math.min(queue.count, BYTES_A_MESSAGE))
    dequeue(queue, message, 0, message.length)
    send(message)
  }
}

function sendState(): void {
  const pictures = unit.sides.pictures.map(picture => pictureFields(picture))
  send(JSON.stringify({ pictures, line: unit.settings.line, profile: unit.profile.id }))
  for (const picture of unit.sides.pictures) send(picture.cells)
}

function offer({ nowMs, bytes }: { nowMs: number; bytes: number[] }): void {
  send(JSON.stringify(offerSetup(assembly.setup, Buffer.from(bytes), nowMs)))
}

function serve(_event: string, message: Buffer): void {
  const argument = message.slice(1)
  switch (message[0]) {
    case Request.Store:
      stored = argument
      break
    case Request.PowerOn:
      assembly = assemble(allParts(fromJson(argument)), fromJson(argument), stored)
      unit = assembly.unit
      stored = undefined
      break
    case Request.OfferSetup:
      offer(fromJson(argument))
      break
    case Request.Receive:
      send(JSON.stringify(receive(unit, argument, 0, argument.length, STEPS_A_REQUEST, ENOUGH_BYTES)))
      break
    case Request.Advance:
      send(JSON.stringify(advance(unit, fromJson(argument))))
      break
    case Request.TakePrinter:
      sendQueue(unit.printer.queue)
      break
    case Request.TakeReply:
      sendQueue(unit.toHost)
      break
    case Request.State:
      sendState()
      break
    case Request.Settings:
      send(unit.settings.record)
      break
  }
  // An empty message ends every answer.
  send("")
}

// In a function, because the compiler drops a top-level assignment to a member that the program never reads.
function listen(): void {
  ;(ds as WithSocket)._socketOnEvent = serve
  // The desktop replaces the socket's hooks, so this address is never looked up.
  ;(ds as WithSocket)._socketOpen("desktop", 1)
  send("")
}

listen()
