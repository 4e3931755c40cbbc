// The IEE PDK-229U. It has no printer port and stores nothing.
import { type Buffer, hex } from "../bytes/buffer"
import { SPACE } from "../charset/ascii"
import { KATAKANA, PC437, PC850, PC860, PC863, PC865 } from "../charset/pages"
import { ANY_BYTE, type Command, Kind, NO_ARGUMENTS } from "../decode/command"
import type { Decoding } from "../decode/state"
import { deviceSelectCommand } from "../dialects/device-select"
import { emaxCommands, showTextUntilAttention } from "../dialects/emax"
import { clearAndShowClock, fullEpsonCommands, selectNationalSet } from "../dialects/epson"
import { deleteGlyphOfCode, readGlyphs } from "../dialects/epson-glyphs"
import { futabaCommands, futabaCursorCommands } from "../dialects/futaba"
import { ieeCommands, replyWithCharacter, resetIeeFont } from "../dialects/iee"
import { logicControlsCommands, MESSAGE_LIMIT, SCROLL_STEP_MS } from "../dialects/logic-controls"
import { chooseCodePage, OFF_OR_ON, selectGlyphs } from "../dialects/shared"
import { hostOnly } from "../effects/macro"
import { type Screen, ScrollMode } from "../screen/screen"
import { defineProfile, type Family } from "../unit/profile"
import { runSelfTest } from "../unit/self-test"
import type { Commands, Profile, Unit } from "../unit/unit"

const MACRO_END_UNIT_MS = 5
const EPSON_GLYPHS = 4
const LAST_EPSON_GLYPH_CODE = 0x7e

export function pdk229Family(): Family {
  return {
    "pdk229-iee": pdk229Iee,
    "pdk229-emax": pdk229Emax,
    "pdk229-logic-controls": pdk229LogicControls,
    "pdk229-aedex": pdk229Aedex,
    "pdk229-epson": pdk229Epson,
  }
}

function pdk229Iee(): Profile {
  return defineProfile({
    commands: ieeCommands,
    scrollMode: ScrollMode.Vertical,
    cursorVisible: true,
    afterReset: resetIeeFont,
  })
}

function pdk229Emax(): Profile {
  return defineProfile({
    commands: unit => emaxCommands(unit.leadIn, MESSAGE_LIMIT, SCROLL_STEP_MS),
    takeLooseBytes: showTextUntilAttention,
  })
}

function pdk229LogicControls(): Profile {
  const commands = (): Commands => [...logicControlsCommands(), readCharacterCommand()]
  return defineProfile({ commands, scrollMode: ScrollMode.Vertical, afterReset: selectGlyphs })
}

/** Despite its name this is the Aedex unit's stand-alone mode, which has no frames. */
function pdk229Aedex(): Profile {
  const commands = (): Commands => [...futabaCommands(), ...futabaCursorCommands(), readCharacterCommand()]
  return defineProfile({ commands, scrollMode: ScrollMode.Vertical, cursorVisible: true })
}

function pdk229Epson(): Profile {
  const codePage = chooseCodePage(hex`00 01 02 03 04 05`, [PC437, KATAKANA, PC850, PC860, PC863, PC865])
  const commands = (): Commands => [
    ...fullEpsonCommands(MACRO_END_UNIT_MS, true),
    [hex`1b 26`, 3 * ANY_BYTE, "define glyphs", defineEpsonGlyphs],
    deviceSelectCommand(hex`01 03`),
    [hex`1b 3f`, hex`20 7e`, "delete glyph", deleteGlyphOfCode],
    [hex`1b 52`, hex`00 0a`, "national set", selectNationalSet],
    [hex`1b 74`, hex`00 05`, "code page", codePage, Kind.CodePage],
    [hex`1f 40`, NO_ARGUMENTS, "self-test", hostOnly(testWhileBusy)],
    [hex`1f 55`, NO_ARGUMENTS, "show clock", clearAndShowClock],
    [hex`1f 76`, OFF_OR_ON, "signal busy", signalBusy],
  ]
  return defineProfile({ commands, cursorVisible: true })
}

function readCharacterCommand(): Command<Decoding> {
  return [hex`02`, NO_ARGUMENTS, "read character", replyWithCharacter]
}

/** Unlike Partner's, this unit reads the glyphs after a bad header too. */
function defineEpsonGlyphs(_: Screen, args: Buffer, unit: Decoding): void {
  const first = args[1]
  const last = args[2]
  const isValid = args[0] === 1 && first >= SPACE && last <= LAST_EPSON_GLYPH_CODE && last - first < EPSON_GLYPHS
  readGlyphs(unit, first, last, isValid ? EPSON_GLYPHS : 0)
}

function testWhileBusy(_: Screen, __: Buffer, unit: Unit): void {
  runSelfTest(unit, false)
  unit.busy = true
}

function signalBusy(_: Screen, args: Buffer, unit: Unit): void {
  unit.busy = args[0] === 1
}
