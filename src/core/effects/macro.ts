// Epson's macros: the host records some bytes once, and the display then feeds them to itself over and over.
// Its bytes are not the host's, and this file sets their limits: `hostOnly` commands do nothing, only the first pass is
// heard outside the unit, and what it leaves half read is abandoned.
import { Buffer, hex } from "../bytes/buffer"
import { COLON, SPACE, US } from "../charset/ascii"
import { CELL_COUNT } from "../charset/cells"
import { isContinuation } from "../charset/utf8/sequences"
import { type Action, ANY_BYTE, BYTES, Refusal } from "../decode/command"
import { decodeStep, readOn } from "../decode/decoder"
import { abandonCommand, type Decoder, type Decoding } from "../decode/state"
import { wrapTime } from "../screen/animation"
import type { Settings } from "../settings/record"
import { clearOnNextByte } from "./notice"

const MACRO_LIMIT = 80
const BYTES_PER_CALL = 4
/** The second bytes of the commands that write a character with a mark. */
const MARK_COMMANDS = hex`2c 2e 3b`

export interface Recording extends Decoding {
  macro: Buffer | undefined
  readonly settings: Settings
}

/** For a command that would print, hold up the till or take the screen from the macro that it is in. */
export function hostOnly<Part extends Decoding>(action: Action<Part>): Action<Part> {
  return (screen, args, unit, length) => (unit.decoder.player ? Refusal.NotNow : action(screen, args, unit, length))
}

/** Takes the bytes up to the next `US :` without acting on them. One byte too many ends it, and leaves no macro. */
export function recordMacro(_screen: unknown, _args: Buffer, unit: Recording): void {
  // The spare byte is for the closing US.
  const bytes = Buffer.alloc(MACRO_LIMIT + 1)
  let length = 0
  const record: Action = (_, args) => {
    if (args[0] === COLON && length > 0 && bytes[length - 1] === US) {
      if (length > 1) unit.macro = bytes.slice(0, length - 1)
    } else if (length > MACRO_LIMIT) decodeStep(unit, args, 0, 1)
    else if (length < MACRO_LIMIT || args[0] === US) {
      bytes.setAt(length++, "u8", args[0])
      readOn(unit, ANY_BYTE, record)
    }
  }
  unit.macro = undefined
  readOn(unit, ANY_BYTE, record)
}

/** Each character has a pause, after it or before it, and each pass has another at its end. */
export function playMacro(unit: Recording, macro: Buffer, charMs: number, endMs: number, pausesFirst: boolean): void {
  const { decoder } = unit
  let at = 0
  let unspentMs = 0
  let passMs = 0
  let step: typeof repeatStep = decodeStep
  // A character of several bytes has one pause, before the first or after the last.
  const waitsElsewhere = (place: number): boolean => {
    const next = pausesFirst ? place : place + 1
    return unit.profile.utf8 !== undefined && next < macro.length && isContinuation(macro[next])
  }
  decoder.player = ms => {
    unspentMs += ms
    for (let count = 0; unspentMs >= 0 && decoder.player; count++) {
      if (count === BYTES_PER_CALL) return true
      if (at < macro.length) {
        const pauseMs = isCharacter(decoder, macro[at]) && !waitsElsewhere(at) ? charMs : 0
        if (pausesFirst && unspentMs < pauseMs) break
        unspentMs -= pauseMs
        passMs += pauseMs
        at = step(unit, macro, at, at + 1)
        unit.sides.revision++
        // A reset among the macro's own commands ends it.
        if (!decoder.player) abandonCommand(decoder)
      } else {
        // Without any pause, every pass would end on the same instant.
        if (passMs + endMs === 0) decoder.player = undefined
        else unspentMs = skipPasses(unspentMs - endMs, passMs + endMs)
        abandonCommand(decoder)
        at = 0
        passMs = 0
        step = repeatStep
      }
    }
    return false
  }
  clearOnNextByte(unit)
}

/** Only the first pass replies or asks for a save. Endless replies would shut the till out, and saves wear the flash. */
function repeatStep(unit: Recording, macro: Buffer, start: number, end: number): number {
  const { toHost, settings } = unit
  const { revision } = settings
  const { count } = toHost
  const reached = decodeStep(unit, macro, start, end)
  toHost.count = count
  settings.revision = revision
  return reached
}

function isCharacter(decoder: Decoder, byte: number): boolean {
  const { pending } = decoder
  return pending ? MARK_COMMANDS.indexOf(pending[BYTES][1]) >= 0 : decoder.node === 0 && byte >= SPACE
}

/** Keeps a long wait cheap. After as many passes as there are cells, text that wraps round is back where it began. */
function skipPasses(unspentMs: number, passMs: number): number {
  const cycleMs = CELL_COUNT * passMs
  return unspentMs > cycleMs ? cycleMs + wrapTime(unspentMs, cycleMs) : unspentMs
}
