import { writeFileSync } from "node:fs"
import fc from "fast-check"
import { expect, test } from "vitest"
import { applyChanges } from "../../../client/setup/changes"
import { checkSettings, fileOf, formatSettings, readSettingsFile, recordOf } from "../../../client/setup/file"
import { SETTINGS_SIZE } from "../../../src/core/settings/layout"
import { bareUnit } from "../../core/bare-unit"
import { scratchPath } from "../../support/scratch"
import { ARROW, EVERY_SETTING } from "../../support/setup-wire"
import { storeGlyphs, storeMessages, system } from "../../support/stored-settings"

const STATUS = {
  profile: "cd7220-cd5220",
  line: { baud: 9600, format: "8N1" },
  utf8: false,
  canFindBaud: true,
} as const

const stored = (file, status = {}) => recordOf(checkSettings(file), { ...STATUS, ...status })

function read(content) {
  const path = scratchPath("settings.json")
  writeFileSync(path, content)
  return readSettingsFile(path)
}

test.each([
  ["as written", text => text],
  ["with a byte-order mark and CRLF", text => `\ufeff${text.replaceAll("\n", "\r\n")}`],
  ["in UTF-16", text => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["with decomposed accents", text => text.normalize("NFD")],
  [
    "with comments, other cases and quoted numbers",
    text => `// Lane 1\n${text.replace('"baud": 19200', '"BAUD": "19200"').replace("7E1", "7e1")}`,
  ],
])("a backup reads the same %s", (_, resave) => {
  expect(read(resave(formatSettings(checkSettings(EVERY_SETTING))))).toEqual(EVERY_SETTING)
})

test("whatever a till has stored comes back byte for byte", () => {
  const message = fc.uint8Array({ min: 0x20, maxLength: 200 }).map(codes => String.fromCharCode(...codes))
  const survives = (upper, lower, set, utf8) => {
    const { unit, send } = bareUnit("cd7220-cd5220")
    send(storeGlyphs("\x7f\x01\x02\x04\x40") + storeMessages(upper, lower) + system(`S${String.fromCharCode(set)}`))
    send(`${system("B7")}${system("P4")}${system("C0")}Layer\x04\x01S2\x17`)
    const record = new Uint8Array(unit.settings.record)
    const file = read(formatSettings(fileOf(record, { ...STATUS, utf8 })))
    expect(file.till).toMatchObject({ profile: "cd7220-dsp800", baud: 19200, format: "7E1", layers: { length: 5 } })
    expect(stored(file, { utf8 })).toEqual(record)
  }
  const sets = fc.integer({ min: 0x30, max: 0x3f })
  fc.assert(fc.property(message, message, sets, fc.boolean(), survives), { seed: 6, numRuns: 25 })
})

test("automatic baud is kept with the rate that it found, and a fixed rate ends it", () => {
  const line = { baud: "auto", format: "7E1", foundBaud: 38400 }
  const file = fileOf(stored({ line }), STATUS)
  expect(file.line).toEqual(line)
  expect(fileOf(stored(applyChanges(file, ["line.baud=4800"])), STATUS).line).toEqual({ baud: 4800, format: "7E1" })
})

test("a record with a field that is unknown here is refused", () => {
  expect(() => fileOf(stored({}).with(SETTINGS_SIZE - 1, 1), STATUS)).toThrow(/does not know. Update polekit/)
})

test("a change keeps the rest, and clears the till's setting of the same thing", () => {
  const earlier = checkSettings({ greeting: ["A", "B"], codePage: "PC850", till: { baud: 300, format: "7N1" } })
  const changes = ["LINE.baud=19200", "greeting.2=x=1", "codePage=", `glyphs.$=${ARROW.join("/")}`]
  expect(applyChanges(earlier, changes)).toEqual({
    version: 1,
    line: { baud: 19200 },
    greeting: ["A", "x=1"],
    glyphs: { "0x24": ARROW },
    till: { format: "7N1" },
  })
})

test("a code page or national set clears the memory switch for it, and no other", () => {
  const earlier = checkSettings({ till: { memorySwitches: [17, 2, 1] } })
  expect(applyChanges(earlier, ["codePage=PC858"]).till).toEqual({ memorySwitches: [0, 2, 1] })
  expect(applyChanges(earlier, ["nationalSet=uk"]).till).toEqual({ memorySwitches: [17, 0, 1] })
})

test("beside a set that the till has stored, a message has the bytes that version 1 gave it", () => {
  const record = stored({ codePage: "PC866", messages: ["é£"], till: { characterSet: "uk" } })
  expect([...record.subarray(192, 195)]).toEqual([2, 0x82, 0x23])
})

test.each([
  [{ version: 2, colour: "red" }, /"version" is 2.*Update polekit/],
  [{ greting: [] }, /Did you mean "greeting"/],
  [{ line: { baud: 9601 } }, /Did you mean 9600/],
  [{ glyphs: { A: ARROW.slice(1) } }, /"glyphs.A" must be 7 rows of 5 dots/],
  [{ glyphs: { "65": ARROW } }, /"65" is not a glyph's code/],
  [{ glyphs: { A: ARROW, "0x41": ARROW } }, /0x41 is given twice/],
  [{ messages: ["", "5 €"] }, /Message 2 has "€", which PC437/],
  [{ messages: ["a\tb"] }, /control code/],
  [{ messages: ["x".repeat(201)] }, /room for 200/],
])("%j is refused", (file, fault) => {
  expect(() => stored(file)).toThrow(fault)
})
