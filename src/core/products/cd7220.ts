// The Partner CD7220.
import { type Buffer, hex } from "../bytes/buffer"
import { CR } from "../charset/ascii"
import { CELL_COUNT } from "../charset/cells"
import { type Action, Kind, NO_ARGUMENTS, text, unknown } from "../decode/command"
import type { Decoding } from "../decode/state"
import { admCommands, keepRowsBlinking, showAdmText } from "../dialects/adm"
import { aedexFunctions, framed, setAndShowTime, TIME_LIMIT } from "../dialects/aedex"
import { answerFrame, dsp800Commands } from "../dialects/dsp800"
import { futabaCommands, futabaCursorCommands } from "../dialects/futaba"
import { partnerCd5220Commands, partnerEpsonCommands } from "../dialects/partner"
import { cd7220SystemCommands, useStoredCharacterSet } from "../dialects/partner-system"
import { CELL_NUMBER, moveToCellNumber, selectGlyphs } from "../dialects/shared"
import { MARQUEE_STEP_MS } from "../effects/marquee"
import { type Printing, selectDisplay } from "../printer/printer"
import { clearScreen } from "../screen/cursor"
import type { Storing } from "../settings/record"
import { defineProfile, type Family } from "../unit/profile"
import { switchProfile } from "../unit/reset"
import type { Commands, Profile, Unit } from "../unit/unit"

/** UTC's enhanced set has the letters A to I for Aedex's digits 1 to 9. */
const DIGITS_TO_LETTERS = 0x10

export function cd7220Family(): Family {
  return {
    "cd7220-cd5220": () => cd7220(partnerCd5220Commands),
    "cd7220-escpos": () => cd7220(partnerEpsonCommands),
    "cd7220-adm787": cd7220Adm,
    "cd7220-adm788": cd7220Adm,
    "cd7220-utc-s": cd7220UtcStandard,
    "cd7220-utc-p": cd7220UtcEnhanced,
    "cd7220-aedex": () => cd7220(unit => frameCommands(unit.leadIn, 0), { takeLooseBytes: dropByte }),
    "cd7220-dsp800": cd7220Dsp800,
  }
}

function cd7220Adm(): Profile {
  return cd7220(admCommands, { takeLooseBytes: showAdmText, afterCommand: keepRowsBlinking })
}

function cd7220UtcStandard(): Profile {
  return cd7220(() => [
    ...futabaCommands(),
    ...futabaCursorCommands(),
    [hex`0f`, CELL_NUMBER, "cursor to cell", moveToCellNumber],
    [hex`1b 64`, NO_ARGUMENTS, "change to UTC enhanced", switchTo("cd7220-utc-p")],
    [hex`1f`, NO_ARGUMENTS, "clear screen", clearScreen, Kind.Clear],
  ])
}

function cd7220UtcEnhanced(): Profile {
  const commands = (unit: Decoding): Commands => [
    ...frameCommands(unit.leadIn, DIGITS_TO_LETTERS),
    [hex`1b 0f`, hex`0d 0d`, "change to UTC standard", switchTo("cd7220-utc-s")],
    [hex`1b 1e`, hex`0d 0d`, "change to UTC standard", switchTo("cd7220-utc-s")],
    [hex`1b`, NO_ARGUMENTS, "no frame: dropped", unknown],
  ]
  return cd7220(commands, { takeLooseBytes: dropByte, leadIn: hex`1b 75` })
}

function cd7220Dsp800(): Profile {
  const afterReset = (unit: Printing & Storing): void => {
    restoreCd7220(unit)
    selectGlyphs(unit)
  }
  return cd7220(dsp800Commands, { afterCommand: answerFrame, printsSelect: false, afterReset })
}

function cd7220(commands: Profile["commands"], differences: Partial<Profile> = {}): Profile {
  return defineProfile(
    {
      commands: unit => [...commands(unit), ...cd7220SystemCommands()],
      hasPrinterPort: true,
      printsSelect: true,
      keepsSettings: true,
      afterReset: restoreCd7220,
    },
    differences,
  )
}

function restoreCd7220(unit: Printing & Storing): void {
  selectDisplay(unit)
  useStoredCharacterSet(unit)
}

function frameCommands(attentionCode: Buffer, offset: number): Commands {
  const functions = aedexFunctions(limit => text(limit, CR), CELL_COUNT, MARQUEE_STEP_MS)
  functions.push([hex`35`, text(TIME_LIMIT, CR), "set and show time", setAndShowTime])
  return [
    ...framed(attentionCode, functions, offset),
    [attentionCode.slice(0, 1), NO_ARGUMENTS, "no frame: dropped", unknown],
    [attentionCode, text(0, CR), "unknown frame: dropped", unknown],
  ]
}

function dropByte(_: unknown, __: Buffer, start: number): number {
  return start + 1
}

function switchTo(id: string): Action<Unit> {
  return (_, __, unit) => switchProfile(unit, id)
}
