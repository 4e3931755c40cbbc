// Hex dumps as people paste them. Nothing here needs Node.
import { readHexList } from "./hex-list"
import { beginsTable, type Row, readRow } from "./hex-row"
import { faultAt, InputError } from "./input-error"
import { type Chunks, LINE_END, type Line, readLines } from "./lines"

/** A Markdown fence, the shell command that made the dump, or a comment. */
const NOT_DATA = /^(```|~~~|\$ |#|\/\/)/
const REPEAT = "*"
const LONGEST_REPEAT_MEGABYTES = 256
const ROWS_A_BLOCK = 4096

function* repeated(row: Uint8Array, times: number): Generator<Uint8Array> {
  for (let left = times; left > 0; left -= ROWS_A_BLOCK) {
    yield new Uint8Array(row.length * Math.min(left, ROWS_A_BLOCK)).map((_, at) => row[at % row.length])
  }
}

class DumpReader {
  private lastRow: Row | undefined
  private repeatLine: number | undefined
  private isList = false;

  *read({ number, text }: Line): Generator<Uint8Array> {
    if (NOT_DATA.test(text)) return
    try {
      if (this.lastRow && text === REPEAT) this.repeatLine = number
      else if (this.lastRow || beginsTable(text)) yield* this.readTable(readRow(text))
      else yield* this.readList(text)
    } catch (error) {
      throw error instanceof InputError ? faultAt(number, error.message) : error
    }
  }

  end(): void {
    if (this.repeatLine) throw faultAt(this.repeatLine, 'no offset says how far "*" repeats. Paste the next row too.')
  }

  private *readList(text: string): Generator<Uint8Array> {
    if (text === REPEAT) throw new InputError('"*" repeats a row, but only in a dump that has offsets.')
    const bytes = readHexList(text)
    if (bytes.length === 0) return
    this.isList = true
    yield bytes
  }

  private *readTable(row: Row): Generator<Uint8Array> {
    if (this.isList) throw new InputError("it has an offset, and the lines before it have none. Remove any heading.")
    // An excerpt may start anywhere, and a log starts again from 0 with each write.
    if (this.lastRow && (row.offset > 0 || this.repeatLine)) yield* this.fillGap(this.lastRow, row.offset)
    this.lastRow = row
    this.repeatLine = undefined
    if (row.bytes.length > 0) yield row.bytes
  }

  private *fillGap({ offset, bytes }: Row, next: number): Generator<Uint8Array> {
    const expected = offset + bytes.length
    const gap = next - expected
    if (gap === 0) return
    if (!this.repeatLine || gap < 0 || gap % bytes.length !== 0) {
      const offsets = `its offset is 0x${next.toString(16)}, but the rows before it end at 0x${expected.toString(16)}`
      throw new InputError(`${offsets}. Paste the dump whole.`)
    }
    if (gap > LONGEST_REPEAT_MEGABYTES * 2 ** 20) {
      throw new InputError(`"*" may stand for at most ${LONGEST_REPEAT_MEGABYTES} MB. Check the offset.`)
    }
    yield* repeated(bytes, gap / bytes.length)
  }
}

/** The bytes of a dump of any length, as it is read. A fault is an InputError that names its line. */
export async function* readHexDump(chunks: Chunks): AsyncGenerator<Uint8Array> {
  const reader = new DumpReader()
  for await (const line of readLines(chunks)) yield* reader.read(line)
  reader.end()
}

/** The same for a dump that is all there, such as one in a text box. It stops once it has more than `mostBytes`. */
export function parseHexDump(dump: string, mostBytes: number): Uint8Array {
  const reader = new DumpReader()
  const lines = dump.split(LINE_END).map((text, index) => ({ number: index + 1, text: text.trim() }))
  const bytes: number[] = []
  for (const line of lines.filter(({ text }) => text)) {
    for (const part of reader.read(line)) {
      for (const byte of part) bytes.push(byte)
      if (bytes.length > mostBytes) return Uint8Array.from(bytes)
    }
  }
  reader.end()
  return Uint8Array.from(bytes)
}
