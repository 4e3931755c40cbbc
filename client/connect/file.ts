import { closeSync, constants, openSync, writeSync } from "node:fs"
import { setTimeout as sleep } from "node:timers/promises"
import { isatty } from "node:tty"
import { harmlessBytes } from "../../common/terminal/terminal"
import { systemReason, UserError } from "../../common/user-error"
import type { Connection } from "./connection"

/** Appending keeps an earlier run's receipts. A pipe or a USB printer that is full must not block the process. */
const MODE = constants.O_WRONLY | constants.O_CREAT | constants.O_APPEND | constants.O_NONBLOCK
const FULL_RETRY_MS = 10

/** Nothing is buffered, so what has been written to a plain file survives any exit. */
export function openFile(path: string): Connection {
  /** Gives 0 if there is no room just now. */
  function attempt(action: () => number): number {
    try {
      return action()
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException
      if (code === "EAGAIN") return 0
      const reason = code === "ENXIO" ? "nothing is reading it" : systemReason(error)
      throw new UserError(`Cannot write "${path}": ${reason}. Name a file that can be written.`)
    }
  }
  const file = attempt(() => openSync(path, MODE))
  const isTerminal = isatty(file)
  return {
    async write(raw): Promise<void> {
      const bytes = isTerminal ? harmlessBytes(raw) : raw
      for (let at = 0; at < bytes.length; ) {
        const written = attempt(() => writeSync(file, bytes, at))
        if (written === 0) await sleep(FULL_RETRY_MS)
        at += written
      }
    },
    close: async () => closeSync(file),
    ended: new Promise(() => {}),
  }
}
