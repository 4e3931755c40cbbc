// Partner's STX 05 commands, which work in every command set and write to the stored settings.
import { type Buffer, hex } from "../bytes/buffer"
import { DIGIT_0, ETX } from "../charset/ascii"
import { ROWS } from "../charset/cells"
import { DENMARK_II, USA } from "../charset/national-sets"
import {
  codePages,
  KATAKANA,
  PC437,
  PC850,
  PC852,
  PC858,
  PC860,
  PC863,
  PC865,
  PC866,
  WINDOWS_1252,
} from "../charset/pages"
import { type Action, NO_ARGUMENTS, type Outcome, text, UNTRANSLATED, unknown } from "../decode/command"
import type { Decoding } from "../decode/state"
import { startMarquee } from "../effects/marquee"
import { clearOnNextByte } from "../effects/notice"
import { LOWER_ROW, type Screen, UPPER_ROW } from "../screen/screen"
import {
  CHARACTER_SET,
  type CharacterSet,
  MESSAGE_LIMIT,
  storedMessage,
  TILL_CODE_PAGE,
  TILL_SECTION,
} from "../settings/layout"
import {
  applySettings,
  editSettings,
  eraseSettings,
  type Storing,
  storeBaud,
  storeFormat,
  storeMessage,
  storeProfile,
  useStoredGlyphs,
} from "../settings/record"
import { switchProfile } from "../unit/reset"
import type { Commands, Unit } from "../unit/unit"
import { chooseCodePage } from "./shared"

// The arguments of STX 05 S that mean more than a national set.
const SLAVONIC = 0x3b
const RUSSIA = 0x3c
export const STORED_GLYPHS = 0x3f

const DSP800 = "cd7220-dsp800"
const COMMAND_SETS = [
  DSP800,
  "cd7220-escpos",
  "cd7220-adm788",
  "cd7220-adm787",
  "cd7220-aedex",
  "cd7220-utc-p",
  "cd7220-utc-s",
  "cd7220-cd5220",
]

const ERASE_ALL = 0x31
const ERASE_UPPER_MESSAGE = 0x32

/** What the Wasp has too. */
export function systemCommands(): Commands {
  const storedText = text(MESSAGE_LIMIT, ETX) | UNTRANSLATED
  return [
    [hex`02`, NO_ARGUMENTS, "no system command: dropped", unknown],
    [hex`02 05`, text(0, ETX), "unknown system command: dropped", unknown],
    [hex`02 05 07`, hex`31 33  03 03`, "erase settings or a message", erase],
    [
      hex`02 05 42`,
      hex`30 37  03 03`,
      "store baud rate",
      (_, args, unit) => storeBaud(unit, partnerBaud(args[0] - DIGIT_0)),
    ],
    [hex`02 05 44`, hex`08 08  03 03`, "scroll stored messages", scrollStoredMessages],
    [hex`02 05 4c`, text(0, ETX), "unknown system command: dropped", unknown],
    [hex`02 05 4c 31`, storedText, "store upper message", storeMessageFor(UPPER_ROW)],
    [hex`02 05 4c 32`, storedText, "store lower message", storeMessageFor(LOWER_ROW)],
    [hex`02 05 50`, hex`31 36  03 03`, "store frame format", (_, args, unit) => storeFormat(unit, args[0] - DIGIT_0)],
  ]
}

export function cd7220SystemCommands(): Commands {
  return [
    ...systemCommands(),
    [hex`02 05 43`, hex`30 37  03 03`, "store command set", storeCommandSet],
    [hex`02 05 53`, hex`30 3f  03 03`, "store character set", storeCharacterSet],
    [hex`02 05 54`, hex`00 0c  03 03`, "store character set", storeCharacterSet],
    [hex`02 05 55`, hex`00 ff  03 03`, "store code page", storeCodePage],
  ]
}

/** By the numbers of `ESC t`. */
export function choosePartnerPage(): Action {
  const pages = [PC437, KATAKANA, PC850, PC860, PC863, PC865, PC852, PC866, WINDOWS_1252, PC858]
  return chooseCodePage(hex`00 01 02 03 04 05 06 07 10 13`, pages)
}

export function partnerBaud(place: number): number {
  return [9600, 4800, 2400, 1200, 600, 300, 38400, 19200][place]
}

/** Only two of the sets have a code page of their own. */
export function partnerCharacterSet(record: Buffer, set: CharacterSet): void {
  const stored = record[CHARACTER_SET]
  if (stored) set.nationalSet = stored > DIGIT_0 + DENMARK_II ? USA : stored - DIGIT_0
  if (stored === SLAVONIC) set.codePage = PC852
  else if (stored === RUSSIA) set.codePage = PC866
  if (record[TILL_CODE_PAGE]) set.codePage = codePages()[record[TILL_CODE_PAGE] - 1] ?? set.codePage
}

function storeCodePage(screen: Screen, args: Buffer, unit: Unit): Outcome {
  const refusal = choosePartnerPage()(screen, args, unit, 1)
  if (refusal) return refusal
  editSettings(unit.settings).setAt(TILL_CODE_PAGE, "u8", codePages().indexOf(screen.font.codePage) + 1)
  return applySettings(unit)
}

function storeCharacterSet({ font }: Screen, args: Buffer, unit: Unit): void {
  const { settings } = unit
  const { record, codePage } = settings
  const earlier = record[CHARACTER_SET]
  // `S` numbers the sets from 30, and `T` from 00.
  const set = args[0] | DIGIT_0
  editSettings(settings).setAt(CHARACTER_SET, "u8", set)
  if (set === SLAVONIC || set === RUSSIA) record.setAt(TILL_CODE_PAGE, "u8", 0)
  applySettings(unit)
  // Not written straight into the font, whose fields could then be no globals.
  const next = { codePage: settings.codePage === codePage ? font.codePage : settings.codePage, nationalSet: USA }
  partnerCharacterSet(record, next)
  font.codePage = next.codePage ?? PC437
  font.nationalSet = next.nationalSet
  // The DSP-800 has no command that could turn them on again.
  if (earlier === STORED_GLYPHS) font.glyphsSelected = unit.profile.id === DSP800
  if (set === STORED_GLYPHS) useStoredGlyphs(unit)
}

function storeCommandSet(_: Screen, args: Buffer, unit: Unit): void {
  const id = COMMAND_SETS[args[0] - DIGIT_0]
  storeProfile(unit.settings, id)
  switchProfile(unit, id)
}

function storeMessageFor(row: number): Action<Storing> {
  return (_, args, unit, length) => storeMessage(unit.settings, row, args, length)
}

function erase(_: Screen, args: Buffer, unit: Storing): void {
  if (args[0] === ERASE_ALL) eraseSettings(unit, TILL_SECTION)
  else storeMessage(unit.settings, args[0] - ERASE_UPPER_MESSAGE, args, 0)
}

function scrollStoredMessages(screen: Screen, _: Buffer, unit: Decoding & Storing): void {
  const { utf8 } = unit.profile
  for (let row = 0; row < ROWS; row++) {
    const message = storedMessage(unit.settings.record, row)
    startMarquee(screen, row, utf8 ? utf8.translateMessage(unit, message) : message, true)
  }
  clearOnNextByte(unit)
}
