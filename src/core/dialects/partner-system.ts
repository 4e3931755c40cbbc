// Partner's STX 05 commands, which work in every command set and write to the stored settings.
import { type Buffer, hex } from "../bytes/buffer"
import { DIGIT_0, ETX } from "../charset/ascii"
import { ROWS } from "../charset/cells"
import { PC437, PC852, PC866 } from "../charset/pages"
import { type Action, NO_ARGUMENTS, text, UNTRANSLATED, unknown } from "../decode/command"
import type { Decoding } from "../decode/state"
import { startMarquee } from "../effects/marquee"
import { clearOnNextByte } from "../effects/notice"
import { LOWER_ROW, type Screen, UPPER_ROW } from "../screen/screen"
import {
  CHARACTER_SET,
  editSettings,
  eraseSettings,
  MESSAGE_LIMIT,
  type Storing,
  storeBaud,
  storedMessage,
  storeFormat,
  storeMessage,
  storeProfile,
  useStoredGlyphs,
} from "../settings/record"
import { switchProfile } from "../unit/reset"
import type { Commands, Unit } from "../unit/unit"
import { usePartnerNationalSet } from "./cd5220"

// The arguments of STX 05 S that mean more than a national set.
const SLAVONIC = 0x3b
const RUSSIA = 0x3c
const STORED_GLYPHS = 0x3f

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
      (_, args, unit) => storeBaud(unit.settings, partnerBaud(args[0] - DIGIT_0)),
    ],
    [hex`02 05 44`, hex`08 08  03 03`, "scroll stored messages", scrollStoredMessages],
    [hex`02 05 4c`, text(0, ETX), "unknown system command: dropped", unknown],
    [hex`02 05 4c 31`, storedText, "store upper message", storeMessageFor(UPPER_ROW)],
    [hex`02 05 4c 32`, storedText, "store lower message", storeMessageFor(LOWER_ROW)],
    [
      hex`02 05 50`,
      hex`31 36  03 03`,
      "store frame format",
      (_, args, unit) => storeFormat(unit.settings, args[0] - DIGIT_0),
    ],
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

export function useStoredCharacterSet(unit: Storing): void {
  const { screen } = unit
  const set = unit.settings.record[CHARACTER_SET]
  if (set === 0) return
  usePartnerNationalSet(screen, set - DIGIT_0)
  if (set === SLAVONIC) screen.font.codePage = PC852
  else if (set === RUSSIA) screen.font.codePage = PC866
  else if (set === STORED_GLYPHS) useStoredGlyphs(unit)
}

function storeCharacterSet(screen: Screen, args: Buffer, unit: Unit): void {
  const earlier = unit.settings.record[CHARACTER_SET]
  if (earlier === SLAVONIC || earlier === RUSSIA) screen.font.codePage = PC437
  // The DSP-800 has no command that could turn them on again.
  if (earlier === STORED_GLYPHS) screen.font.glyphsSelected = unit.profile.id === DSP800
  editSettings(unit.settings).setAt(CHARACTER_SET, "u8", args[0])
  useStoredCharacterSet(unit)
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
  if (args[0] === ERASE_ALL) eraseSettings(unit.settings)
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
