// A settings file on disk: JSON as lenient as devs.json.

import { MOST_SETTINGS_BYTES, readWhole } from "../../common/files/read-whole"
import { escapeForJson } from "../../common/terminal/json-line"
import { systemReason, UserError } from "../../common/user-error"
import { checkFile } from "../../image/devs-json/check"
import { parseJson } from "../../image/devs-json/parse"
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
