import type { CellPosition, Snapshot } from "../../display/snapshot"
import { drawScreen, type Side, sidesOf } from "./screen"

export const REPLY_BYTES_SHOWN = 16

/** How many bytes of each output there were besides those in the snapshot. */
type LeftOut = Record<"printer" | "reply", number>

export const countOfBytes = (count: number): string => `${count} ${count === 1 ? "byte" : "bytes"}`

/** Such as "row 0 columns 2-5, row 1 column 0". */
function describeCells(cells: CellPosition[]): string {
  const runs: { row: number; first: number; last: number }[] = []
  for (const [row, column] of cells) {
    const run = runs.at(-1)
    if (run?.row === row && run.last === column - 1) run.last = column
    else runs.push({ row, first: column, last: column })
  }
  return runs
    .map(({ row, first, last }) => `row ${row} ${first === last ? `column ${first}` : `columns ${first}-${last}`}`)
    .join(", ")
}

/** What a picture that does not move may be unable to show. */
export function notesOn({ screenOn, screenBlinkMs, brightness = 100, cursor, blinking, reverse }: Side): string[] {
  const notes: string[] = []
  if (screenOn === false) notes.push("screen: dark")
  if (screenBlinkMs) notes.push(`screen: blinking, lit for ${screenBlinkMs} ms`)
  if (brightness < 100) notes.push(`brightness: ${brightness}%`)
  if (cursor?.visible) notes.push(`cursor: ${describeCells([[cursor.row, cursor.col]])}`)
  if (blinking?.length) notes.push(`blinking: ${describeCells(blinking)}`)
  if (reverse?.length) notes.push(`reverse: ${describeCells(reverse)}`)
  return notes
}

function notesOnOutput({ printer = "", reply }: Partial<Snapshot>, leftOut: LeftOut): string[] {
  const notes: string[] = []
  const printed = printer.length / 2 + leftOut.printer
  if (printed > 0) notes.push(`printer: ${countOfBytes(printed)}`)
  if (reply) {
    const shown = reply.slice(0, 2 * REPLY_BYTES_SHOWN).replace(/..(?!$)/g, "$& ")
    const replied = reply.length / 2 + leftOut.reply
    notes.push(`reply: ${shown}${replied > REPLY_BYTES_SHOWN ? ` … (${countOfBytes(replied)})` : ""}`)
  }
  return notes
}

export function stillPicture(
  snapshot: Side & Partial<Snapshot>,
  colourDepth: number,
  leftOut: LeftOut = { printer: 0, reply: 0 },
): string {
  const sides = sidesOf(snapshot).flatMap(({ side, title }) => [
    ...drawScreen(side, title, colourDepth),
    ...notesOn(side),
  ])
  return `${[...sides, ...notesOnOutput(snapshot, leftOut)].join("\n")}\n`
}
