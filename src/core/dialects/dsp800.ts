// The DSP-800 set: plain text, and frames from EOT SOH to ETB that are each answered with ACK or NAK.
import { type Buffer, hex } from "../bytes/buffer"
import { DIGIT_0, DIGIT_1, EOT, ETB } from "../charset/ascii"
import { blankCells, GLYPH_WIDTH } from "../charset/cells"
import { defineGlyph } from "../charset/glyphs"
import {
  type Action,
  BYTES,
  type Command,
  Kind,
  NO_ARGUMENTS,
  type Outcome,
  Refusal,
  text,
  unknown,
} from "../decode/command"
import { type Decoding, reply } from "../decode/state"
import { playLayers, storeLayer } from "../effects/layers"
import { type Printing, Route, selectDisplay, selectPrinter } from "../printer/printer"
import { moveToCell } from "../screen/cursor"
import type { Screen } from "../screen/screen"
import { type Storing, storeBaud, storeFormat } from "../settings/record"
import { runSelfTest } from "../unit/self-test"
import type { Commands } from "../unit/unit"
import { deleteGlyphOfCode } from "./epson-glyphs"
import { partnerBaud } from "./partner-system"
import { blinkScreen, chooseBrightness, EPSON_BRIGHTNESS, initializeUnit } from "./shared"

const ACK = hex`06`
const NAK = hex`15`
const NO_PARITY = 1

export function dsp800Commands(): Commands {
  const brightness = chooseBrightness(hex`31 32 33 34`, EPSON_BRIGHTNESS)
  const play: Action<Decoding & Storing> = (_, args, unit) => playLayers(unit, args[0] - DIGIT_0, args[1] - DIGIT_0)
  return [
    [hex`04`, NO_ARGUMENTS, "no frame: dropped", unknown],
    [hex`04 01`, text(0, ETB), "unknown frame: dropped", unknown],
    [hex`04 01 25`, hex`17 17`, "initialise", initializeUnit],
    [hex`04 01 26`, hex`20 ff  00 ff  00 ff  00 ff  00 ff  00 ff  17 17`, "define glyph", defineColumns],
    [hex`04 01 3d`, hex`31 32  17 17`, "select device", selectDevice, Kind.Select],
    [hex`04 01 3f`, hex`20 ff  17 17`, "delete glyph", deleteGlyphOfCode],
    [hex`04 01 40`, hex`17 17`, "self-test", (_, __, unit) => runSelfTest(unit, false)],
    [hex`04 01 41`, hex`31 34  17 17`, "brightness", brightness],
    [hex`04 01 42`, hex`31 36  4e 4e  17 17`, "store baud rate", storeLine],
    [hex`04 01 43`, hex`31 58  31 58  17 17`, "clear cells", clearCells, Kind.Clear],
    [hex`04 01 44`, hex`31 4f  31 33  17 17`, "play layers", play],
    [hex`04 01 46`, hex`00 ff  17 17`, "blink screen", blinkScreen],
    [hex`04 01 49`, hex`30 3a  17 17`, "national set", selectNationalSet],
    [hex`04 01 50`, hex`31 58  17 17`, "cursor to cell", (screen, args) => moveToCell(screen, args[0] - DIGIT_1)],
    [hex`04 01 53`, hex`31 35  17 17`, "store layer", (_, args, unit) => storeLayer(unit, args[0] - DIGIT_1)],
  ]
}

export function answerFrame(unit: Decoding, command: Command, outcome: Outcome): void {
  const bytes = command[BYTES]
  if (bytes[0] === EOT && bytes.length > 1) reply(unit, outcome === undefined ? ACK : NAK)
}

function defineColumns(screen: Screen, args: Buffer): void {
  defineGlyph(screen.font.glyphs, args[0], args, 1, GLYPH_WIDTH)
}

function selectDevice(_: Screen, args: Buffer, unit: Printing): void {
  if (args[0] === DIGIT_1)
    selectPrinter(unit, Route.Printer, [hex`04 01 3d 32`, hex`17 17`, "select device", comeBack, Kind.Select])
}

function comeBack(_: Screen, __: Buffer, unit: Printing): void {
  selectDisplay(unit)
  reply(unit, ACK)
}

function storeLine(_: Screen, args: Buffer, unit: Storing): void {
  storeBaud(unit, partnerBaud(args[0] - DIGIT_1))
  storeFormat(unit, NO_PARITY)
}

function clearCells(screen: Screen, args: Buffer): Outcome {
  if (args[0] > args[1]) return Refusal.OutOfRange
  blankCells(screen.cells, args[0] - DIGIT_1, args[1] - args[0] + 1)
  return moveToCell(screen, args[0] - DIGIT_1)
}

function selectNationalSet(screen: Screen, args: Buffer): void {
  screen.font.nationalSet = args[0] - DIGIT_0
}
