import fc from "fast-check"
import { expect, test } from "vitest"
import { parseHexDump, readHexDump } from "../../../common/input/hex-dump"

const read = dump => Buffer.from(parseHexDump(dump, Infinity)).toString("latin1")

test.each([
  "1b 40 0c 41",
  "1B400C41",
  "1b40 0c41",
  "1b,40,0c,41,",
  "1b;40;0c;41",
  "1b\t40\r\n\r\n0c\u00a041\r",
  "1B-40-0C-41",
  "1b:40:0c:41",
  "0x1B, 0x40, 0xC, 0x41",
  "1Bh 40h 0Ch 41h",
  "$1B $40 &H0C &H41",
  "[1B][40][0C][41]",
  "\\x1b\\x40 \\x0c\\x41",
  "b'\\x1b@\\x0cA'",
  '"\\x1b\\x40", "\\x0c\\x41"',
  '"1b 40 0c 41"',
  "<Buffer 1b 40 0c 41>",
  "byte[] face = new byte[] { 0x1b, 0x40, /* clear */ 0x0c, 0x41 };",
  "unsigned char a_bin[] = {\n  0x1b, 0x40, 0x0c, 0x41\n};\nunsigned int a_bin_len = 4;",
  "# reset\n1b 40 # ESC @\n0c 41 // add",
  "```\n$ xxd a.bin\n00000000: 1b40 0c41                                .@.A\n```",
  "00000000: 1b40 0c41 .@.A",
  "00000000: 1b40 0c41   edit",
  "00000120  1b 40 0c 41                                       |.@.A|\n00000124",
  "0000   1b 40 0c 41                                       .@.A",
  "000000 1b 40 0c 41  >.@.A<\n000004",
  "0x0000:  1b40  .@\n0x0000:  0c41  .A",
])("%j", dump => {
  expect(read(dump)).toBe("\x1b@\x0cA")
})

test("a text column that looks like hex is not read as bytes", () => {
  expect(read("00000000: 3132 3530                                1250")).toBe("1250")
  expect(read("00000000: 3132 2033 34 12 34")).toBe("12 34")
  expect(read("0000   33 33 33 33   3333")).toBe("3333")
  expect(read("0000000 33 33 33")).toBe("333")
})

test("od's offsets are octal", () => {
  expect(read(`0000000${" 41".repeat(16)}\n*\n0000060 42\n0000061`)).toBe(`${"A".repeat(48)}B`)
})

const hexOf = bytes => Buffer.from(bytes).toString("hex")
const textOf = bytes =>
  Buffer.from(bytes)
    .toString("latin1")
    .replace(/[^ -~]/g, ".")
const offsetOf = at => at.toString(16).padStart(8, "0")
const LAYOUTS = {
  xxd: (row, at) => `${offsetOf(at)}: ${hexOf(row).replace(/.{4}/g, "$& ").padEnd(40)} ${textOf(row)}`,
  "xxd, with its spaces squeezed": (row, at) => LAYOUTS.xxd(row, at).replace(/ +/g, " "),
  "hexdump -C": (row, at) =>
    `${offsetOf(at)}  ${hexOf(row).replace(/../g, "$& ").replace(/.{24}/, "$& ").padEnd(50)}|${textOf(row)}|`,
}

test.each(Object.keys(LAYOUTS))("any bytes come back from %s", layout => {
  const misleading = fc.constantFrom(...Buffer.from("0123abAB  ||#/*:<>"))
  fc.assert(
    fc.property(fc.array(fc.oneof(misleading, misleading, fc.nat(255)), { size: "medium" }), bytes => {
      const rows = []
      for (let at = 0; at < bytes.length; at += 16) rows.push(LAYOUTS[layout](bytes.slice(at, at + 16), at))
      expect(hexOf(parseHexDump(rows.join("\n"), Infinity))).toBe(hexOf(bytes))
    }),
    { seed: 1, numRuns: 300 },
  )
})

test("a star streams its rows in pieces, from UTF-16 that comes a byte at a time", async () => {
  const dump = `\ufeff00000000  ${"55 ".repeat(16)} |UUUUUUUUUUUUUUUU|\r\n*\r\n00100000  0a  |.|\r\n00100001\r\n`
  const chunks = []
  for await (const chunk of readHexDump([...Buffer.from(dump, "utf16le")].map(byte => Uint8Array.of(byte)))) {
    chunks.push(chunk)
  }
  expect(String(Buffer.concat(chunks))).toBe(`${"U".repeat(2 ** 20)}\n`)
  expect(Math.max(...chunks.map(chunk => chunk.length))).toBeLessThanOrEqual(2 ** 16)
})

test.each([
  ["1b 40\n\n1b 4g", /^Line 3: "4g" is not hex/],
  ["1b 4", /^Line 1: "4" is not hex/],
  ["\\x1bAB", /^Line 1: "\\x1bAB" is not hex/],
  ["b'\\x1b\\q'", /^Line 1: "\\q" is not hex/],
  ["<Buffer 1b 40 ... 50 more bytes>", /^Line 1: "\.\.\." is not hex/],
  ["00000000: 1b40 zz41  .@.A", /^Line 1: "zz41" is not hex/],
  ["00000000: 1b40  .@\n00000020: 0c41  .A", /^Line 2: its offset is 0x20, but the rows before it end at 0x2\./],
  ["00000000: 1b40  .@\nthanks!", /^Line 2: it has no offset/],
  ["00 01 02\n00000000  1b 40  |.@|", /^Line 2: it has an offset/],
  ["00000000: 1b40  .@\n*", /^Line 2: no offset says how far/],
  ["00000000: 1b40  .@\n*\nfffffff0", /^Line 3: "\*" may stand for at most 256 MB/],
  ["1b 40\n*", /^Line 2: "\*" repeats a row/],
  ["0000000 401b 410c\n0000004", /^Line 1: this dump shows words/],
  ["00000000: 410c401b   .@.A", /^Line 1: this dump shows words/],
])("%j is refused", (dump, message) => {
  expect(() => read(dump)).toThrow(message)
})

test("a dump in a text box is not unfolded far beyond what may be sent", () => {
  const { length } = parseHexDump("00000000: 4142\n*\n01000000: 4142", 1000)
  expect(length).toBeGreaterThan(1000)
  expect(length).toBeLessThan(100_000)
})
