// `KEY=VALUE` from the command line, applied to a settings file.
import { suggest } from "../../common/suggest"
import { UserError } from "../../common/user-error"
import type { SettingsFile } from "./fields"
import { checkSettings } from "./file"
import { glyphName } from "./glyph-art"

type Section = Record<string, unknown>

/** Each key, and the till's setting that it clears so that the later of the two counts. */
const KEYS: Record<string, string | undefined> = {
  profile: "profile",
  "line.baud": "baud",
  "line.format": "format",
  codePage: "characterSet",
  nationalSet: "characterSet",
  "greeting.1": undefined,
  "greeting.2": undefined,
  "messages.1": undefined,
  "messages.2": undefined,
  "till.characterSet": undefined,
}
const GLYPH_KEY = /^glyphs\.(.+)/is
const ROW_BREAK = "/"

export const CHANGEABLE_KEYS: string[] = [...Object.keys(KEYS), "glyphs.CODE"]

function knownKey(typed: string): string {
  const key = Object.keys(KEYS).find(known => known.toLowerCase() === typed.toLowerCase())
  if (key) return key
  const wayOut = suggest(typed, CHANGEABLE_KEYS) || ` The keys are ${CHANGEABLE_KEYS.join(", ")}.`
  throw new UserError(`Unknown setting "${typed}".${wayOut}`)
}

/** An undefined value forgets the setting. */
function put(file: Section, [outer, inner]: string[], value: unknown): void {
  const row = Number(inner) - 1
  if (inner === undefined) file[outer] = value
  else if (outer === "greeting" || outer === "messages") {
    const rows = ((file[outer] ?? ["", ""]) as unknown[]).with(row, value ?? "")
    file[outer] = rows.some(Boolean) ? rows : undefined
  } else file[outer] = { ...(file[outer] as Section), [inner]: value }
}

/** `KEY=` forgets a setting, so that devs.json decides it again. */
export function applyChanges(earlier: SettingsFile, changes: string[]): SettingsFile {
  const file: Section = { ...earlier }
  for (const change of changes) {
    const [, typed, text] = /^(.+?)=(.*)$/s.exec(change) ?? []
    if (!typed) throw new UserError(`"${change}" is not a change. Write KEY=VALUE, such as line.baud=19200.`)
    const value = text || undefined
    const [, code] = GLYPH_KEY.exec(typed) ?? []
    if (code) put(file, ["glyphs", glyphName(code)], value?.split(ROW_BREAK))
    else {
      const key = knownKey(typed)
      put(file, key.split("."), value)
      const tills = KEYS[key]
      if (tills) put(file, ["till", tills], undefined)
    }
  }
  return checkSettings(JSON.parse(JSON.stringify(file)))
}
