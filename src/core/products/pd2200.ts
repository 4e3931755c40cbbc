// The Posiflex PD-2200.
import { ENDS_RECEIPT, LIKELY, type Signature, SURE } from "../auto/signatures"
import { type Buffer, hex } from "../bytes/buffer"
import { CR, ESC, LF } from "../charset/ascii"
import { GLYPH_WIDTH } from "../charset/cells"
import { DENMARK_II, YUGOSLAVIA } from "../charset/national-sets"
import { KATAKANA, PC437 } from "../charset/pages"
import {
  ACTION,
  ANY_BYTE,
  CLEARS_FIRST,
  type Command,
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
import { basicEpsonCommands, clearAndShowClock, HOURS_AND_MINUTES, setAndShowClock } from "../dialects/epson"
import { futabaBrightnessCommand, futabaCommands, futabaCursorCommands, passThroughCommand } from "../dialects/futaba"
import { defineSlotGlyph, emptyGlyphSlot, noritakeCommands, redrawInFont } from "../dialects/noritake"
import { CHARACTER_AND_DOTS, hideCursor, selectGlyphs } from "../dialects/shared"
import { MARQUEE_STEP_MS, startMarquee } from "../effects/marquee"
import { defineEncoding, type Encoding, either, inUnits, nearestLevel, recovery, setsUpTo } from "../encoder/encoding"
import { packedDots } from "../encoder/encodings/dots"
import { basicEpson, epsonPages, FIRST_GLYPH_CODE } from "../encoder/encodings/epson"
import { futabaDimmer, LONGEST_ARGUMENTS, terminalEncoding } from "../encoder/encodings/futaba"
import { aedexEncoding } from "../encoder/encodings/rows"
import { type Printing, Route, selectPrinter, sendToPrinter } from "../printer/printer"
import { type Screen, ScrollMode, UPPER_ROW } from "../screen/screen"
import { defineProfile } from "../unit/profile"
import { showVersion } from "../unit/self-test"
import type { Commands, Profile, Unit } from "../unit/unit"
import { defineProduct, type Product } from "./product"

const POWER_ON_SIGN_MS = 5000
const NO_FRAME = "no frame: print this byte"
const MESSAGE_LIMIT = 60
const CURSOR_PERIOD_UNIT_MS = 31
/** The pair that is least missed on both pages: Γ and π in PC437, and in Katakana ○ and a second ▒. */
const FIRST_NORITAKE_GLYPH = 0xe2

export function product(): Product {
  const noritake: Signature[] = [
    [hex`1b 48`, hex`00 27`, SURE],
    [hex`1b 49`, hex``, LIKELY],
    [hex`0e 0c`, hex``, LIKELY],
  ]
  return defineProduct("Posiflex PD-2200", {
    "pd2200-futaba": ["Futaba", pd2200Futaba, pd2200FutabaEncoding, []],
    "pd2200-noritake": ["Noritake", pd2200Noritake, pd2200NoritakeEncoding, noritake],
    "pd2200-aedex": ["Aedex", pd2200Aedex, pd2200AedexEncoding, "pdk229-emax"],
    "pd2200-epson": ["Epson", pd2200Epson, pd2200EpsonEncoding, [[hex`1b 3d`, hex`00 00`, SURE | ENDS_RECEIPT]]],
  })
}

export function pd2200Futaba(): Profile {
  return pd2200({
    commands: () => [...futabaCommands(), ...futabaCursorCommands(), futabaBrightnessCommand(), ...tubeModeCommands()],
    scrollMode: ScrollMode.Vertical,
  })
}

export function pd2200Noritake(): Profile {
  return pd2200({ commands: () => [...noritakeCommands(), ...tubeModeCommands()], afterReset: selectGlyphs })
}

export function pd2200Aedex(): Profile {
  return pd2200({ commands: trappingCommands, takeLooseBytes: printUntilAttention, afterReset: showReadyBlock })
}

export function pd2200Epson(): Profile {
  const commands: Profile["commands"] = unit => [
    ...basicEpsonCommands(),
    [hex`1b 26`, CHARACTER_AND_DOTS, "define glyph", defineSlotGlyph],
    deviceSelectCommand(unit.options.epsonDeviceNumbers ? hex`01 03` : hex`00 02`),
    [hex`1b 3f`, hex`00 01`, "empty glyph slot", (screen, args) => emptyGlyphSlot(screen, args[0])],
    [hex`1b 52`, hex`00 0b`, "national set", selectNationalSet],
    [hex`1b 74`, hex`00 01`, "code page", selectPage, Kind.CodePage],
    [hex`1f 40`, NO_ARGUMENTS, "show version", showVersion],
    [hex`1f 54`, unit.options.bcdClock ? hex`00 23  00 59` : HOURS_AND_MINUTES, "set and show clock", setClock],
    [hex`1f 55`, NO_ARGUMENTS, "show clock", clearAndShowClock],
  ]
  return pd2200({ commands, cursorVisible: false, countsImages: true })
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

function changeLeadIn(_: Screen, args: Buffer, unit: Printing): Outcome {
  if (unit.decoder.isLosing) return Refusal.NotNow
  unit.leadIn = args.slice(0, 2)
  return undefined
}

/** The next byte leaves it standing where it is. */
function showMovingSign(screen: Screen, args: Buffer, unit: Printing, length: number): void {
  startMarquee(screen, UPPER_ROW, args.slice(0, length), true)
  beforeNextByte(unit.decoder, () => {
    screen.animations[UPPER_ROW] = undefined
  })
}

function setClock(screen: Screen, args: Buffer, unit: Unit): Outcome {
  for (let at = 0; at < 2 && unit.options.bcdClock; at++) {
    const units = args[at] & 0x0f
    if (units > 9) return Refusal.OutOfRange
    args.setAt(at, "u8", 10 * (args[at] >> 4) + units)
  }
  return setAndShowClock(screen, args, unit)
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
  const falseStart: Command<Printing> = [leadIn.slice(0, 1), ANY_BYTE, NO_FRAME, printArgument, Kind.FalseStart]
  for (const row of functions) printSurplus(row, falseStart)
  const stopTrapping = (): void => selectPrinter(unit, Route.Printer, undefined)
  functions.push([hex`37`, text(0, CR, Overflow.EndsCommand), "pass through for good", stopTrapping])
  return [...framed(leadIn, functions), falseStart, [leadIn, ANY_BYTE, NO_FRAME, printArgument, Kind.FalseStart]]
}

/** The character that is one too many for a frame is the printer's, even if an attention code begins with it. */
function printSurplus(row: Command<Unit>, printNextByte: Command<Printing>): void {
  const action = row[ACTION]
  row[ACTION] = (screen, args, unit, length) => {
    const { decoder } = unit
    const outcome = action(screen, args, unit, length)
    if (length > 0 && decoder.overflowed && !outcome) {
      beforeNextByte(decoder, byte => {
        if (byte === unit.leadIn[0]) decoder.pending = printNextByte
      })
    }
    return outcome
  }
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
  // Many tills end a frame with CR LF.
  if (stop - start > 2 || (bytes[start] !== LF && bytes[start] !== CR)) unit.printer.isInUse = true
  sendToPrinter(unit.printer, bytes, start, stop)
  return stop
}

function showReadyBlock(unit: Printing): void {
  beforeNextByte(unit.decoder, () => hideCursor(unit.screen))
}

/**
 * Posiflex's select command, `!#` and 02, shows as text on a display that is selected. To keep it off the
 * screen, `prepare` puts 06 before it, which makes it the command that restores the factory's lead-in.
 */
function posiflexTube(): Partial<Encoding> {
  return {
    prepare: hex`06 21 23 02  11`,
    pages: [PC437, KATAKANA],
    hasOnePageAtATime: true,
    settings: { page: page => [0x1e, page] },
  }
}

export function pd2200FutabaEncoding(): Encoding {
  return defineEncoding(terminalEncoding(), futabaDimmer(), posiflexTube(), {
    reset: recovery(hex`21 23 02`, 0, hex`0d 1f`),
  })
}

export function pd2200NoritakeEncoding(): Encoding {
  return defineEncoding(posiflexTube(), {
    reset: recovery(hex`21 23 02`, LONGEST_ARGUMENTS, hex`0d  1b 49`),
    glyphSlots: {
      firstCode: FIRST_NORITAKE_GLYPH,
      count: 2,
      define: (code, columns) => [ESC, 0x43, code, ...packedDots(columns)],
    },
    settings: {
      cursor: cell => [ESC, 0x48, cell],
      brightness: percent => [ESC, 0x4c, hex`3f 7f bf ff`[nearestLevel(hex`14 32 4b 64`, percent)]],
      cursorVisible: either(0x16, 0x15),
      cursorBlinkMs: ms => [ESC, 0x54, inUnits(2 * ms, CURSOR_PERIOD_UNIT_MS, 0x100) & 0xff],
    },
  })
}

/** It prints whatever is outside a frame, so an unfinished frame is ended by an empty one and not by a bare CR. */
export function pd2200AedexEncoding(): Encoding {
  return aedexEncoding({ reset: hex`21 23 31 0d` })
}

/** Its manual numbers the devices from 0, which makes the display 1. */
export function pd2200EpsonEncoding(): Encoding {
  return defineEncoding(basicEpson(), epsonPages(hex`00 01`, [PC437, KATAKANA]), {
    reset: recovery(hex`1b 3d 01`, GLYPH_WIDTH + 1, hex`1b 3d 01  1b 40`),
    nationalSets: setsUpTo(DENMARK_II) | (1 << YUGOSLAVIA),
    settings: { nationalSet: set => [ESC, 0x52, Math.min(set, DENMARK_II + 1)] },
    glyphSlots: {
      firstCode: FIRST_GLYPH_CODE,
      count: 2,
      define: (code, columns) => [ESC, 0x26, code, ...packedDots(columns)],
    },
  })
}
