// The Posiflex PD-2200.
import { type Buffer, hex } from "../bytes/buffer"
import { CR } from "../charset/ascii"
import { DENMARK_II, YUGOSLAVIA } from "../charset/national-sets"
import { KATAKANA, PC437 } from "../charset/pages"
import {
  ANY_BYTE,
  CLEARS_FIRST,
  Kind,
  NO_ARGUMENTS,
  type Outcome,
  Overflow,
  Refusal,
  text,
  unknown,
} from "../decode/command"
import { readOn } from "../decode/decoder"
import { beforeNextByte } from "../decode/state"
import { aedexFunctions, framed, nextAttention, scrollMessage } from "../dialects/aedex"
import { deviceSelectCommand } from "../dialects/device-select"
import { basicEpsonCommands, clearAndShowClock } from "../dialects/epson"
import { futabaBrightnessCommand, futabaCommands, futabaCursorCommands, passThroughCommand } from "../dialects/futaba"
import { defineSlotGlyph, emptyGlyphSlot, noritakeCommands, redrawInFont } from "../dialects/noritake"
import { CHARACTER_AND_DOTS, hideCursor, selectGlyphs } from "../dialects/shared"
import { MARQUEE_STEP_MS, startMarquee } from "../effects/marquee"
import { type Printing, Route, selectPrinter, sendToPrinter } from "../printer/printer"
import { type Screen, ScrollMode, UPPER_ROW } from "../screen/screen"
import { defineProfile, type Family } from "../unit/profile"
import { showVersion } from "../unit/self-test"
import type { Commands, Profile } from "../unit/unit"

const POWER_ON_SIGN_MS = 5000
const MESSAGE_LIMIT = 60

export function pd2200Family(): Family {
  return {
    "pd2200-futaba": pd2200Futaba,
    "pd2200-noritake": pd2200Noritake,
    "pd2200-aedex": pd2200Aedex,
    "pd2200-epson": pd2200Epson,
  }
}

function pd2200Futaba(): Profile {
  return pd2200({
    commands: () => [...futabaCommands(), ...futabaCursorCommands(), futabaBrightnessCommand(), ...tubeModeCommands()],
    scrollMode: ScrollMode.Vertical,
  })
}

function pd2200Noritake(): Profile {
  return pd2200({ commands: () => [...noritakeCommands(), ...tubeModeCommands()], afterReset: selectGlyphs })
}

function pd2200Aedex(): Profile {
  return pd2200({ commands: trappingCommands, takeLooseBytes: printUntilAttention, afterReset: showReadyBlock })
}

function pd2200Epson(): Profile {
  const commands: Profile["commands"] = unit => [
    ...basicEpsonCommands(),
    [hex`1b 26`, CHARACTER_AND_DOTS, "define glyph", defineSlotGlyph],
    deviceSelectCommand(unit.options.epsonDeviceNumbers ? hex`01 03` : hex`00 02`),
    [hex`1b 3f`, hex`00 01`, "empty glyph slot", (screen, args) => emptyGlyphSlot(screen, args[0])],
    [hex`1b 52`, hex`00 0b`, "national set", selectNationalSet],
    [hex`1b 74`, hex`00 01`, "code page", selectPage, Kind.CodePage],
    [hex`1f 40`, NO_ARGUMENTS, "show version", showVersion],
    [hex`1f 55`, NO_ARGUMENTS, "show clock", clearAndShowClock],
  ]
  return pd2200({ commands, cursorVisible: false })
}

function pd2200(differences: Partial<Profile>): Profile {
  return defineProfile({ hasPrinterPort: true, greetingMs: POWER_ON_SIGN_MS, cursorVisible: true }, differences)
}

/** What Posiflex adds to both Futaba's codes and Noritake's. */
function tubeModeCommands(): Commands {
  return [
    passThroughCommand(),
    [hex`05`, text(MESSAGE_LIMIT, CR, Overflow.NeverComes) | CLEARS_FIRST, "moving sign", showMovingSign],
    [hex`06`, 2 * ANY_BYTE, "change lead-in", changeLeadIn],
    [hex`1e`, hex`00 01`, "code page of whole screen", redrawInPage, Kind.CodePage],
  ]
}

function changeLeadIn(_: Screen, args: Buffer, unit: Printing): void {
  unit.leadIn = args.slice(0, 2)
}

/** The next byte leaves it standing where it is. */
function showMovingSign(screen: Screen, args: Buffer, unit: Printing, length: number): void {
  startMarquee(screen, UPPER_ROW, args.slice(0, length), true)
  beforeNextByte(unit.decoder, () => {
    screen.animations[UPPER_ROW] = undefined
  })
}

function selectNationalSet(screen: Screen, args: Buffer): void {
  screen.font.nationalSet = args[0] > DENMARK_II ? YUGOSLAVIA : args[0]
}

function selectPage(screen: Screen, args: Buffer): void {
  screen.font.codePage = args[0] === 0 ? PC437 : KATAKANA
}

function redrawInPage(screen: Screen, args: Buffer): void {
  selectPage(screen, args)
  redrawInFont(screen)
}

/** Aedex mode prints everything but its own frames. The start of an attention code is lost even if no frame follows. */
function trappingCommands(unit: Printing): Commands {
  const { leadIn } = unit
  const functions: Commands = aedexFunctions(upTo, MESSAGE_LIMIT, MARQUEE_STEP_MS)
  functions.push([hex`36`, upTo(MESSAGE_LIMIT), "scroll message once", scrollOnceUnlessScrolling])
  const stopTrapping = (): void => selectPrinter(unit, Route.Printer, undefined)
  functions.push([hex`37`, text(0, CR, Overflow.EndsCommand), "pass through for good", stopTrapping])
  return [
    ...framed(leadIn, functions),
    [leadIn.slice(0, 1), ANY_BYTE, "no frame: print this byte", printArgument, Kind.FalseStart],
    [leadIn, ANY_BYTE, "no frame: print this byte", printArgument, Kind.FalseStart],
  ]
}

function upTo(limit: number): number {
  return text(limit, CR, Overflow.EndsCommand) | CLEARS_FIRST
}

function scrollOnceUnlessScrolling(screen: Screen, args: Buffer, unit: Printing, length: number): Outcome {
  if (!screen.animations[UPPER_ROW]?.repeats) return scrollMessage(false, MARQUEE_STEP_MS)(screen, args, unit, length)
  // A refused message is dropped up to its CR, however long it is.
  if (length > 0 && unit.decoder.overflowed) readOn(unit, text(0, CR), unknown)
  return Refusal.NotNow
}

function printArgument(_: Screen, args: Buffer, unit: Printing): void {
  sendToPrinter(unit.printer, args, 0, 1)
}

function printUntilAttention(unit: Printing, bytes: Buffer, start: number, end: number): number {
  const stop = nextAttention(unit, bytes, start, end)
  sendToPrinter(unit.printer, bytes, start, stop)
  return stop
}

function showReadyBlock(unit: Printing): void {
  beforeNextByte(unit.decoder, () => hideCursor(unit.screen))
}
