// A settings file: on disk it is JSON as lenient as devs.json, and in a unit it is the record.
import { isDeepStrictEqual } from "node:util"
import { MOST_SETTINGS_BYTES, readWhole } from "../../common/files/read-whole"
import { escapeForJson } from "../../common/terminal/json-line"
import { systemReason, UserError } from "../../common/user-error"
import { checkFile } from "../../image/devs-json/check"
import { parseJson } from "../../image/devs-json/parse"
import { Buffer } from "../../src/core/bytes/buffer"
import { GLYPHS_SIZE } from "../../src/core/charset/glyphs"
import { GLYPHS } from "../../src/core/settings/layout"
import { openSettings } from "../../src/core/settings/record"
import type { Status } from "./client"
import { FIELDS, FILE_VERSION, type SettingsFile } from "./fields"

export const checkSettings = (value: unknown): SettingsFile => ({
  version: FILE_VERSION,
  ...checkFile(value, FIELDS.schema, FILE_VERSION),
})

export function readSettingsFile(path: string): SettingsFile {
  try {
    return checkSettings(parseJson(readWhole(path, MOST_SETTINGS_BYTES), "Name a backup that polekit setup made."))
  } catch (error) {
    if (error instanceof UserError) throw new UserError(`${path}: ${error.message}`)
    throw new UserError(`Cannot read ${path}: ${systemReason(error)}. Name a backup that polekit setup made.`)
  }
}

/** A glyph's rows come one below the other. What no editor or terminal would show is escaped. */
export function formatSettings(file: SettingsFile): string {
  return `${JSON.stringify(file, null, 2)}\n`
    .replace(/\[[\d,\s]+\](?=,?\n)/g, numbers => `[${numbers.match(/\d+/g)?.join(", ") ?? ""}]`)
    .replace(/[\x7f-\xa0\p{Cf}\p{Co}\p{Zl}\p{Zp}]/gu, escapeForJson)
}

/** A deleted glyph leaves its dots behind, which mean nothing. */
const withoutGlyphs = (record: Uint8Array): Uint8Array => Uint8Array.from(record).fill(0, GLYPHS, GLYPHS + GLYPHS_SIZE)

/** A later polekit may use the record's spare bytes, so a record is refused unless the file gives all of it back. */
export function fileOf(record: Uint8Array, status: Status): SettingsFile {
  const { data: file } = FIELDS.schema.safeParse(FIELDS.read(Buffer.from(record), status))
  if (file && isDeepStrictEqual(withoutGlyphs(recordOf(file, status)), withoutGlyphs(record))) return file
  throw new UserError("The unit holds settings that this polekit does not know. Update polekit.")
}

export function recordOf({ messages, ...others }: SettingsFile, status: Status): Uint8Array {
  const record = openSettings(undefined)
  // Messages come last, since they are written in the character set that the others store.
  for (const part of [others, { messages }]) FIELDS.write(record, part, status)
  return new Uint8Array(record)
}
