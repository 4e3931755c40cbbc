// `KEY=VALUE` from the command line, applied to a settings file.
import { suggest } from "../../common/suggest"
import { UserError } from "../../common/user-error"
import { SETTABLE, type SettingsFile } from "./fields"
import { checkSettings } from "./file"
import { glyphName } from "./glyph-art"

type Section = Record<string, unknown>

const GLYPH_KEY = /^glyphs\.(.+)/is
const ROW_BREAK = "/"

export const CHANGEABLE_KEYS: string[] = [...Object.keys(SETTABLE), "glyphs.CODE"]

function knownKey(typed: string): string {
  const key = Object.keys(SETTABLE).find(known => known.toLowerCase() === typed.toLowerCase())
  if (key) return key
  const wayOut = suggest(typed, CHANGEABLE_KEYS) || ` The keys are ${CHANGEABLE_KEYS.join(", ")}.`
  throw new UserError(`Unknown setting "${typed}".${wayOut}`)
}

/** An undefined value forgets the setting. A number in the path is a place in a list, from 1. */
function put(section: Section, [key, ...path]: string[], value: unknown): Section {
  if (path.length === 0) return { ...section, [key]: value }
  if (!/^\d$/.test(path[0])) return { ...section, [key]: put((section[key] ?? {}) as Section, path, value) }
  const blank = key === "memorySwitches" ? 0 : ""
  const items = [...((section[key] ?? [blank, blank]) as unknown[])]
  items[Number(path[0]) - 1] = value ?? blank
  return { ...section, [key]: items.some(Boolean) ? items : undefined }
}

/** `KEY=` forgets a setting, so that devs.json decides it again. */
export function applyChanges(earlier: SettingsFile, changes: string[]): SettingsFile {
  let file: Section = earlier
  for (const change of changes) {
    const [, typed, text] = /^(.+?)=(.*)$/s.exec(change) ?? []
    if (!typed) throw new UserError(`"${change}" is not a change. Write KEY=VALUE, such as line.baud=19200.`)
    const value = text || undefined
    const [, code] = GLYPH_KEY.exec(typed) ?? []
    if (code) file = put(file, ["glyphs", glyphName(code)], value?.split(ROW_BREAK))
    else {
      const key = knownKey(typed)
      file = put(file, key.split("."), value)
      for (const tills of SETTABLE[key]) file = put(file, tills.split("."), undefined)
    }
  }
  return checkSettings(JSON.parse(JSON.stringify(file)))
}
