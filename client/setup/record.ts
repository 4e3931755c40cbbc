// Between a settings file and the record.
import { isDeepStrictEqual } from "node:util"
import { UserError } from "../../common/user-error"
import { Buffer } from "../../src/core/bytes/buffer"
import { GLYPHS_SIZE } from "../../src/core/charset/glyphs"
import { GLYPHS } from "../../src/core/settings/layout"
import { openSettings } from "../../src/core/settings/record"
import type { Status } from "./client"
import { FIELDS, type SettingsFile } from "./fields"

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
