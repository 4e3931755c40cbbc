// Single lines for the user. Any of them may quote a file's name, its contents or a till's bytes.
import { harmless } from "./terminal"

/** Room for the longest list of choices. Of a longer line, the start names the fault and the end the way out. */
const KEPT_AT_EACH_END = 1000

function lineOf(text: string): string {
  const isTooLong = text.length > 2 * KEPT_AT_EACH_END
  return `${harmless(isTooLong ? `${text.slice(0, KEPT_AT_EACH_END)}…${text.slice(-KEPT_AT_EACH_END)}` : text)}\n`
}

export function say(text: string): void {
  process.stdout.write(lineOf(text))
}

/** A program that starts the simulator may never read its standard error, where lines would then pile up. */
export function warn(text: string): void {
  if (!process.stderr.writableNeedDrain) process.stderr.write(lineOf(text))
}
