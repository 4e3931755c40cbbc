import { execSync } from "node:child_process"
import { closeSync, constants, openSync, writeSync } from "node:fs"
import type { Readable } from "node:stream"
import { feed } from "../../client/connect/feed"
import { UserError } from "../../common/user-error"
import type { Port, Receiver } from "./port"

/** node-pty's typings leave out `open`, which makes a pseudo-terminal with no program on it. */
interface NodePty {
  open(options: { encoding: null }): { fd: number; ptsName: string; master: Readable; slave: Readable }
}

export class NoPty extends UserError {}

/** Node's own raw mode would still turn a till's LF into CR LF. `command -p` finds stty whatever PATH holds. */
const MAKE_RAW = "command -p stty raw -echo -iexten clocal"

async function openRawPair(): Promise<{ fd: number; path: string; master: Readable; heldOpen: number }> {
  if (process.platform === "win32") throw new Error("Windows has none")
  const pty = (await import("@lydell/node-pty")) as unknown as NodePty
  const { fd, ptsName, master, slave } = pty.open({ encoding: null })
  // While the till's end is open here, a till that closes it hangs nothing up. It must not be read, as node-pty
  // would, because the replies wait there.
  const heldOpen = openSync(ptsName, constants.O_RDWR | constants.O_NOCTTY)
  slave.destroy()
  try {
    execSync(MAKE_RAW, { stdio: [heldOpen, "ignore", "pipe"] })
  } catch (error) {
    master.destroy()
    throw error
  }
  return { fd, path: ptsName, master, heldOpen }
}

/** A serial port that is not one: tills open its path, as often as they like. */
export async function openPty(receiver: Receiver): Promise<Port<string>> {
  const { fd, path, master, heldOpen } = await openRawPair().catch((error: Error) => {
    throw new NoPty(`Cannot open a pseudo-terminal: ${error.message.split("\n")[0]}. Use --tcp PORT.`)
  })
  // Not through the stream, which spins until a full terminal has room.
  const reply = (bytes: Uint8Array): void => {
    try {
      writeSync(fd, bytes)
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error
    }
  }
  feed(master, bytes => receiver(bytes, reply))
  return {
    address: path,
    close(): void {
      master.destroy()
      closeSync(heldOpen)
    },
  }
}
