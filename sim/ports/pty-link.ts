import { lstatSync, readlinkSync, statSync, symlinkSync, unlinkSync } from "node:fs"
import { resolve } from "node:path"
import { systemReason, UserError } from "../../common/user-error"
import type { Port } from "./port"

/** Pseudo-terminals on Linux and the BSDs, and on macOS. */
const PTY_PATH = /^\/dev\/(pts\/|ttys)\d+$/

function targetOf(link: string): string | undefined {
  return lstatSync(link, { throwIfNoEntry: false })?.isSymbolicLink() ? readlinkSync(link) : undefined
}

/** Removes a link that a killed simulator left behind, and refuses to touch anything else. */
function clearTheWay(link: string, pty: string): void {
  const existing = lstatSync(link, { throwIfNoEntry: false })
  if (!existing) return
  const target = targetOf(link)
  if (!target || !PTY_PATH.test(target)) {
    throw new UserError(`"${link}" exists and is not a link to a pseudo-terminal. Give --pty another path.`)
  }
  // Numbers are reused: a terminal that is younger than the link is not the one that the link was made for.
  const terminal = statSync(target, { throwIfNoEntry: false })
  if (target !== pty && terminal && terminal.ctimeMs <= existing.mtimeMs) {
    throw new UserError(`"${link}" is in use: it leads to ${target}. Stop its owner, or give --pty another path.`)
  }
  unlinkSync(link)
}

/** Gives a pseudo-terminal, whose number changes from run to run, a path that a till's settings can keep. */
export function linkPty(pty: string, path: string): Port<string> {
  const link = resolve(path)
  try {
    clearTheWay(link, pty)
    symlinkSync(pty, link)
  } catch (error) {
    if (error instanceof UserError) throw error
    throw new UserError(`Cannot make the link "${link}": ${systemReason(error)}. Give --pty a path that you can write.`)
  }
  return {
    address: link,
    close(): void {
      if (targetOf(link) === pty) unlinkSync(link)
    },
  }
}
