// A capture may hold any amount for the printer, so neither form of the result keeps it in memory.

import { Spool } from "../common/files/spool"
import { jsonLine } from "../common/terminal/json-line"
import { colourDepthOf } from "../common/terminal/terminal"
import type { Listeners } from "../display/display"
import type { Outcome } from "../sim/engines/play"
import { REPLY_BYTES_SHOWN, stillPicture } from "../sim/views/still-picture"

interface ReplayOutput {
  listeners: Listeners
  print(outcome: Outcome): Promise<unknown>
}

/** Waits for the text to be taken, so that a slow reader holds up the input and fills no memory. */
export const printText = (text: string): Promise<unknown> => new Promise(done => process.stdout.write(text, done))

export function jsonOutput(): ReplayOutput {
  const spools = { printer: new Spool(), reply: new Spool() }
  return {
    listeners: { toPrinter: bytes => spools.printer.add(bytes), toHost: bytes => spools.reply.add(bytes) },
    async print({ printer, reply, ...display }): Promise<void> {
      await printText(jsonLine(display).slice(0, -"}\n".length))
      for (const [key, kept] of Object.entries({ printer, reply })) {
        await printText(`,"${key}":"${kept}`)
        for await (const bytes of spools[key as keyof typeof spools].read()) await printText(bytes.toString("hex"))
        await printText('"')
      }
      await printText("}\n")
    },
  }
}

export function pictureOutput(): ReplayOutput {
  const leftOut = { printer: 0, reply: 0 }
  let firstReplies = ""
  return {
    listeners: {
      toPrinter(bytes): void {
        leftOut.printer += bytes.length
      },
      toHost(bytes): void {
        if (firstReplies.length < 2 * REPLY_BYTES_SHOWN) firstReplies += Buffer.from(bytes).toString("hex")
        else leftOut.reply += bytes.length
      },
    },
    print: outcome =>
      printText(
        stillPicture({ ...outcome, reply: firstReplies + outcome.reply }, colourDepthOf(process.stdout), leftOut),
      ),
  }
}
