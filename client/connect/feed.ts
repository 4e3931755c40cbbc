import type { Readable } from "node:stream"
import type { Listener } from "./connection"

/** While the listener holds the sender back, its stream is not read, so its writes block as under a handshake. */
export function feed(stream: Readable, listener: Listener): void {
  stream.on("data", bytes => {
    const held = listener(bytes)
    if (!(held instanceof Promise)) return
    stream.pause()
    held.then(() => stream.resume())
  })
}
