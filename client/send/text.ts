// From the lines that a user typed to the bytes that show them.
import { UserError } from "../../common/user-error"
import { Display } from "../../display/display"
import { COLUMNS } from "../../src/core/charset/cells"
import { putLines } from "../../src/core/effects/notice"
import { suitToLine } from "../../src/core/encoder/seven-bits"
import { encodingOf } from "../../src/core/products/catalogue"
import { createPicture, type Picture } from "../../src/core/screen/picture"
import type { LineSettings } from "../../src/core/settings/line-settings"
import { Sender } from "./sender"

/** Room for a row of the longest emoji. Counting characters takes time by the square of the length. */
const LONGEST_TEXT = 1000

/** The display at the other end. */
export interface Recipient {
  profile: string
  line: LineSettings
  /** It has been set to read its text as UTF-8. */
  utf8?: boolean
}

export interface EncodedText {
  bytes: Uint8Array
  /** Each character that the display lacks, and what it shows instead. */
  standIns: Map<string, string>
  /** All that it shows, if it takes no text. */
  summary?: string
}

export function listStandIns(standIns: Map<string, string>): string {
  return [...standIns].map(([wanted, shown]) => `"${wanted}" as "${shown}"`).join(", ")
}

export function pictureOf(lines: string[]): Picture {
  const picture = createPicture()
  putLines(picture, lines)
  return picture
}

/** Text has no glyphs, so it can have their codes too. */
export function textSender({ profile, line, utf8 }: Recipient): Sender {
  const inUtf8 = utf8 && { utf8, pages: [], hasOnePageAtATime: false }
  return new Sender(suitToLine({ ...encodingOf(profile), ...inUtf8, glyphSlots: undefined }, line))
}

/** What a reader would count as characters, one for each cell. */
function cellsOf(text: string, row: number): string[] {
  const control = text.match(/[\p{Cc}\p{Zl}\p{Zp}]/u)?.[0]
  if (control) {
    const code = control.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")
    throw new UserError(
      `Line ${row + 1} has the control code ${code}. Remove it, and give each line as its own argument.`,
    )
  }
  const visible = text
    .replace(/(?!\u00ad|\u200d)\p{Cf}/gu, "")
    .normalize()
    .trimEnd()
  const tooLong = (count: number | string): UserError =>
    new UserError(`Line ${row + 1} has ${count} characters, and the display has room for ${COLUMNS}. Shorten it.`)
  if (visible.length > LONGEST_TEXT) throw tooLong(`over ${LONGEST_TEXT}`)
  // Each half-width kana's voicing mark has a cell of its own, though Unicode counts it with the kana.
  const cells = [...new Intl.Segmenter().segment(visible)].flatMap(({ segment }) => segment.split(/(?=[ﾞﾟ])/))
  if (cells.length > COLUMNS) throw tooLong(cells.length)
  return cells
}

/** A cell holds one character of 16 bits, and no accent on its own. */
function firstUnit(cell: string): string {
  return /^(\p{M}|\u200d|[\u{10000}-\u{10ffff}])/u.test(cell) ? "?" : cell[0]
}

/** The letter without its accents, or the plain form of a styled one. */
function plainForm(cell: string): string {
  const plain = cell.normalize("NFKD").replace(/\p{M}/gu, "")
  return plain.length === 1 && plain !== " " ? plain : /\s/.test(cell) ? " " : firstUnit(cell)
}

/** Tries the bytes on a simulated unit, which is the surest way to learn what they show. */
function rehearse(rows: string[][], recipient: Recipient): { bytes: Uint8Array; shown: string[] } {
  const bytes = textSender(recipient).bytesFor(pictureOf(rows.map(cells => cells.map(firstUnit).join(""))))
  const display = new Display(recipient)
  display.write(bytes)
  return { bytes, shown: display.snapshot().lines }
}

export function encodeText(lines: string[], recipient: Recipient): EncodedText {
  const rows = lines.map(cellsOf)
  const first = rehearse(rows, recipient).shown
  const plainer = rows.map((cells, row) => cells.map((cell, at) => (first[row][at] === cell ? cell : plainForm(cell))))
  const { bytes, shown } = rehearse(plainer, recipient)
  if (encodingOf(recipient.profile).summary) {
    return { bytes, standIns: new Map(), summary: shown.toReversed().join(" ").replace(/ +/g, " ").trim() }
  }
  const pairs = rows.flatMap((cells, row) => cells.map((cell, at): [string, string] => [cell, shown[row][at]]))
  // A no-break space, such as `Intl.NumberFormat` puts in an amount, looks the same as its stand-in.
  return { bytes, standIns: new Map(pairs.filter(([wanted, standIn]) => wanted.trim() !== standIn.trim())) }
}
