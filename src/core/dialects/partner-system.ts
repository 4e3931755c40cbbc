// Partner's STX 05 commands, which work in every command set and write to the stored settings.
import { type Buffer, hex } from "../bytes/buffer"
import { DIGIT_0, ETX } from "../charset/ascii"
import { ROWS } from "../charset/cells"
import { DENMARK_II, USA } from "../charset/national-sets"
import { PC437, PC852, PC866 } from "../charset/pages"
import { type Action, NO_ARGUMENTS, text, UNTRANSLATED, unknown } from "../decode/command"
import type { Decoding } from "../decode/state"
import { startMarquee } from "../effects/marquee"
import { clearOnNextByte } from "../effects/notice"
import { LOWER_ROW, type Screen, UPPER_ROW } from "../screen/screen"
import { CHARACTER_SET, type CharacterSet, MESSAGE_LIMIT, storedMessage, TILL_SECTION } from "../settings/layout"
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
  ]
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
}

function storeCharacterSet({ font }: Screen, args: Buffer, unit: Unit): void {
  const { settings } = unit
  const { record, codePage } = settings
  const earlier = record[CHARACTER_SET]
  editSettings(settings).setAt(CHARACTER_SET, "u8", args[0])
  applySettings(unit)
  if (settings.codePage !== codePage) font.codePage = settings.codePage ?? PC437
  partnerCharacterSet(record, font)
  // The DSP-800 has no command that could turn them on again.
  if (earlier === STORED_GLYPHS) font.glyphsSelected = unit.profile.id === DSP800
  if (args[0] === STORED_GLYPHS) useStoredGlyphs(unit)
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
