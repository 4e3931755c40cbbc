// The till's channel on a unit with no UART, whose far end is `polekit bridge`.
import { Buffer } from "../../core/bytes/buffer"
import { dequeue, enqueue, type Queue } from "../../core/bytes/queue"
import { FIFO_SIZE, type HostChannel, Received } from "../channel"
import type { Hardware } from "../hardware"
import { BRIDGE_WINDOW, Header, Topic } from "./protocol"

const POSITION_MASK = 0xffff

export function openUsbChannel(hardware: Hardware): HostChannel {
  const inbox = Buffer.alloc(BRIDGE_WINDOW)
  /** The next answer. Its replies stay in it until the PC says that it has them. */
  const outbox = Buffer.alloc(Header.Size + FIFO_SIZE)
  let arrived = 0
  let replies = 0
  let input: Queue | undefined

  hardware.serveUsb(Topic.Bridge, request => {
    const length = request.length - Header.Size
    if (length >= 0) {
      if (request[Header.Opens]) {
        outbox.blitAt(0, request, 0, Header.Opens)
        replies = 0
      }
      if (request.getAt(Header.Session, "u16") === outbox.getAt(Header.Session, "u16")) take(request, length)
    }
    outbox.setAt(Header.Waiting, "u16", arrived + (input ? input.count : 0))
    return outbox.slice(0, Header.Size + replies)
  })

  function take(request: Buffer, length: number): void {
    const position = outbox.getAt(Header.Position, "u16")
    if (request.getAt(Header.Position, "u16") === position && arrived + length <= BRIDGE_WINDOW) {
      inbox.blitAt(arrived, request, Header.Size, length)
      arrived += length
      outbox.setAt(Header.Position, "u16", (position + length) & POSITION_MASK)
    }
    const replied = request.getAt(Header.ReplyPosition, "u16")
    if (replied !== outbox.getAt(Header.ReplyPosition, "u16")) replies = 0
    outbox.setAt(Header.ReplyPosition, "u16", replied)
  }

  const read = async (queue: Queue): Promise<number> => {
    const heard = arrived
    input = queue
    if (heard && heard <= queue.capacity - queue.count) {
      enqueue(queue, inbox, 0, heard)
      arrived = 0
    }
    return heard
  }
  // USB has no line settings, ready lines or errors, and what has been written is as good as sent.
  const nothing = async (): Promise<void> => {}

  return {
    read,
    write: async queue => {
      if (!replies) replies = dequeue(queue, outbox, Header.Size, FIFO_SIZE)
    },
    allSent: async () => 1,
    calibrate: nothing,
    describeClock: () => "over USB",
    prepare: nothing,
    isSetUp: async () => true,
    setLine: nothing,
    setReady: nothing,
    setAutoReady: nothing,
    irq: { value: 1 },
    checkErrors: async () => (arrived ? Received.Any : 0),
    overruns: 0,
    sawBadByte: false,
    isRateOnTrial: false,
  }
}
