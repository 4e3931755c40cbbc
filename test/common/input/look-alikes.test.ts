import { expect, test } from "vitest"
import { lookAlikeNote } from "../../../common/input/look-alikes"

const notesFor = text => ["utf8", "utf16le"].map(encoding => lookAlikeNote(Buffer.from(text, encoding)))

test.each([
  ["1B 40 54 45", "a hex dump"],
  ["0x1b,0x40,0x54,0x45", "a hex dump"],
  ["\\x1b\\x40\\x54\\x45", "a hex dump"],
  ["00000000: 1b40 5445 4120 414e  .@TEA AN", "a hex dump"],
  ['$ tail sale.jsonl\n{"at":412,"hex":"0c544541"}\n', "a recording"],
  ['{"profile":"led8","steps":[{"hex":"1b 40 54 45"}]}', "a batch"],
])("%j looks like %s", (text, kind) => {
  for (const note of notesFor(text)) expect(note).toContain(kind)
})

test.each(["TOTAL 12.50 2026-12-25 10:30", "5012345678900123", "\x1bQA4111 1111 1111 1111\r", ""])(
  "%j is only a till's bytes",
  text => expect(notesFor(text)).toEqual([undefined, undefined]),
)
