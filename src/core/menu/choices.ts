// The settings that the menu changes.
import { codePages } from "../charset/pages"
import {
  hasAutomaticBaud,
  INSTALLED_LINE,
  installAutomaticBaud,
  installCharacterSet,
  installLine,
  installProfile,
} from "../settings/installed"
import type { FrameFormat } from "../settings/line-settings"
import { baudRates, FORMATS, useStoredLine } from "../settings/record"
import type { Unit } from "../unit/unit"
import { STORED, type Switched } from "./switches"

export interface Choice {
  readonly name: string
  readonly labels: (string | number)[]
  /** The place in `labels` of what is in force, or -1. */
  readonly current: () => number
  readonly choose: (place: number) => void
  readonly isSwitched?: boolean
}

/** In the order of `codePages`. */
function codePageNames(): string[] {
  const ibm = ["PC437", "PC737", "PC850", "PC852", "PC858", "PC860", "PC862", "PC863", "PC865", "PC866"]
  return [...ibm, "Windows-1252", "ISO 8859-1", "ISO 8859-2", "Katakana"]
}

/** By their numbers in `national-sets.ts`. */
function countries(): string[] {
  const common = ["USA", "France", "Germany", "UK", "Denmark I", "Sweden", "Italy", "Spain", "Japan", "Norway"]
  return [...common, "Denmark II", "Spain II", "Latin America", "Korea", "Yugoslavia"]
}

export function choicesOf(unit: Unit, profiles: string[], switched: Switched, adopt: (id: string) => void): Choice[] {
  const { settings } = unit
  const { font } = unit.screen
  const rates = baudRates()
  const { autoBaud } = settings
  const pages = codePages()

  /** What a switch has set stays in force, but is not stored. */
  const chooseLine = (baud: number, format: FrameFormat): void => {
    settings.line = unit.options.line ?? unit.profile.factoryLine
    useStoredLine(settings, INSTALLED_LINE)
    const { line } = settings
    installLine(settings, {
      baud: switched.baud === STORED ? baud : line.baud,
      format: switched.format === STORED ? format : line.format,
    })
    settings.line = { baud, format }
  }

  return [
    {
      name: "Profile",
      labels: profiles,
      isSwitched: switched.profile !== STORED,
      current: () => profiles.indexOf(unit.profile.id),
      choose: place => {
        installProfile(settings, profiles[place])
        adopt(profiles[place])
      },
    },
    {
      name: "Baud",
      labels: autoBaud ? [...rates, "Automatic"] : rates,
      isSwitched: switched.baud !== STORED,
      current: () => (autoBaud && hasAutomaticBaud(settings) ? rates.length : rates.indexOf(settings.line.baud)),
      choose: place => {
        if (place === rates.length) installAutomaticBaud(settings, settings.line)
        else chooseLine(rates[place], settings.line.format)
      },
    },
    {
      name: "Format",
      labels: FORMATS,
      isSwitched: switched.format !== STORED,
      current: () => FORMATS.indexOf(settings.line.format),
      choose: place => chooseLine(settings.line.baud, FORMATS[place]),
    },
    {
      name: "Charset",
      labels: codePageNames(),
      current: () => pages.indexOf(font.codePage),
      choose: place => installCharacterSet(unit, pages[place], font.nationalSet),
    },
    {
      name: "Country",
      labels: countries(),
      current: () => font.nationalSet,
      // A till may have selected a page that cannot be installed.
      choose: place => installCharacterSet(unit, pages[Math.max(0, pages.indexOf(font.codePage))], place),
    },
  ]
}
