// The router keeps room in both queues for whatever one step can send.
import { Buffer } from "../bytes/buffer"
import { enqueue } from "../bytes/queue"
import type { Unit } from "../unit/unit"

export function sendToPrinter(unit: Unit, bytes: Buffer, start: number, end: number): void {
  if (unit.dropsPrinterData) unit.faults.unprinted += end - start
  else if (unit.profile.hasPrinterPort) enqueue(unit.toPrinter, bytes, start, end - start)
}

export function reply(unit: Unit, bytes: Buffer, start = 0, end: number = bytes.length): void {
  enqueue(unit.toHost, bytes, start, end - start)
  unit.decoder.halted = true
}

export function replyByte(unit: Unit, byte: number): void {
  reply(unit, Buffer.from([byte]))
}
