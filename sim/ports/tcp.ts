import { createServer, type Socket } from "node:net"
import { feed } from "../../client/connect/feed"
import type { Notify } from "../../client/connect/reconnect"
import { ANSWER_TO_BROWSER, isBrowserRequest, NOTICE_OF_BROWSER } from "./browser-request"
import { listen } from "./listen"
import { type Port, REPLY_BACKLOG_BYTES, type Receiver } from "./port"

/** Each has buffers of its own, so this bounds what tills that never hang up cost. */
export const MOST_TILLS = 256
/** Frees the place of a till that lost its power without a word. */
const KEEP_ALIVE_MS = 60_000

function serveTill(till: Socket, receiver: Receiver, onBrowser: () => void): void {
  const reply = (bytes: Uint8Array): void => {
    if (till.writable && till.writableLength < REPLY_BACKLOG_BYTES) till.write(bytes)
  }
  let isBrowser: boolean | undefined
  feed(till, bytes => {
    isBrowser ??= isBrowserRequest(bytes)
    if (!isBrowser) return receiver(bytes, reply)
    if (till.writable) {
      till.end(ANSWER_TO_BROWSER)
      onBrowser()
    }
    return undefined
  })
  // A till that drops its connection is no fault of the display's.
  till.on("error", () => {})
}

/** The tills share the one display. */
export async function openTcp(host: string, port: number, receiver: Receiver, notify?: Notify): Promise<Port<number>> {
  const tills = new Set<Socket>()
  const server = createServer({ noDelay: true, keepAlive: true, keepAliveInitialDelay: KEEP_ALIVE_MS }, till => {
    tills.add(till.on("close", () => tills.delete(till)))
    serveTill(till, receiver, () => notify?.(NOTICE_OF_BROWSER))
  })
  server.maxConnections = MOST_TILLS
  server.on("drop", () => notify?.(`A till was turned away, since ${MOST_TILLS} are connected. Close some of them.`))
  return {
    address: await listen(server, host, port, "--tcp"),
    close(): void {
      server.close()
      for (const till of tills) till.destroy()
    },
  }
}
