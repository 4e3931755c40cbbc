import { type Notify, reconnect } from "../../client/connect/reconnect"
import { openSerial, type SerialConnection } from "../../client/connect/serial"
import type { LineSettings } from "../../src/core/settings/line-settings"
import { Outbox } from "./outbox"
import { type Port, REPLY_BACKLOG_BYTES, type Receiver } from "./port"

/** The unit's line also changes with no byte from this till: through another port, or with the power. */
const LINE_CHECK_MS = 100

export interface SerialRequest {
  path: string
  /** The unit's settings now, which the port follows. */
  line(): LineSettings
}

/** A real serial port with a till on it. It must be there at the start, and may be unplugged after that. */
export async function openSerialTill(
  { path, line }: SerialRequest,
  receiver: Receiver,
  notify: Notify,
): Promise<Port<string>> {
  let applied = line()
  let port: SerialConnection | undefined
  let isClosed = false
  // As on a wire, replies to a till that is unplugged are lost.
  const replies = new Outbox(async bytes => port?.write(bytes).catch(() => {}))

  function reply(bytes: Uint8Array): void {
    if (replies.waitingBytes < REPLY_BACKLOG_BYTES) replies.send(bytes)
  }

  async function receive(bytes: Uint8Array): Promise<void> {
    const held = receiver(bytes, reply)
    await followLine()
    if (!held) return
    await port?.setReady(false)
    await held
    await port?.setReady(true)
  }

  async function followLine(): Promise<void> {
    const [before, wanted, open] = [applied, line(), port]
    if (!open || (wanted.baud === before.baud && wanted.format === before.format)) return
    applied = wanted
    await replies.emptied()
    // An open port can change only its rate. For a new format it is closed, and `stayConnected` opens it again.
    if (wanted.format !== before.format) await open.close()
    else await open.setBaud(wanted.baud).catch((error: Error) => notify(error.message))
  }

  function open(): Promise<SerialConnection> {
    applied = line()
    return openSerial(path, applied, receive)
  }

  async function stayConnected(): Promise<void> {
    while (port && !isClosed) {
      const isUnplugged = (await port.ended) === "unplugged"
      port = undefined
      if (isClosed) return
      if (isUnplugged) notify(`${path} was unplugged. Waiting for it.`)
      port = await reconnect(async () => (isClosed ? undefined : open()), isUnplugged ? undefined : notify)
      if (port && isUnplugged) notify(`${path} is back.`)
    }
    await port?.close()
  }

  port = await open()
  stayConnected()
  const lineCheck = setInterval(followLine, LINE_CHECK_MS)
  return {
    address: path,
    close(): void {
      isClosed = true
      clearInterval(lineCheck)
      port?.close()
    },
  }
}
