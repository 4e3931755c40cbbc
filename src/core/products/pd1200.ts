// The UTC PD1200.
import { hex } from "../bytes/buffer"
import { blankCells, CELL_COUNT, COLUMNS } from "../charset/cells"
import { type Action, Kind, NO_ARGUMENTS } from "../decode/command"
import { futabaBrightnessCommand, futabaCommands } from "../dialects/futaba"
import { useBlinkingPen } from "../dialects/shared"
import { defineEncoding, type Encoding, either } from "../encoder/encoding"
import { basicFutaba, futabaDimmer } from "../encoder/encodings/futaba"
import { clearScreen } from "../screen/cursor"
import { ScrollMode } from "../screen/screen"
import { defineProfile } from "../unit/profile"
import type { Commands, Profile } from "../unit/unit"
import { defineProduct, type Product } from "./product"

/** The guide gives no rate. */
const SCREEN_BLINK_MS = 500

export function product(): Product {
  return defineProduct("UTC PD1200", {
    "pd1200-serial": ["serial model", pd1200Serial, pd1200SerialEncoding, []],
    "pd1200-usb": ["USB model", pd1200Usb, pd1200UsbEncoding, "pd1200-serial"],
  })
}

export function pd1200Serial(): Profile {
  return pd1200(() => [
    [hex`18`, NO_ARGUMENTS, "clear to line end", clearAhead(COLUMNS), Kind.Clear],
    [hex`19`, NO_ARGUMENTS, "clear to screen end", clearAhead(CELL_COUNT), Kind.Clear],
    [hex`1c`, NO_ARGUMENTS, "start blinking text", useBlinkingPen(true)],
    [hex`1d`, NO_ARGUMENTS, "end blinking text", useBlinkingPen(false)],
  ])
}

export function pd1200Usb(): Profile {
  return pd1200(() => [
    [hex`1c`, NO_ARGUMENTS, "start blinking screen", blinkScreenAt(SCREEN_BLINK_MS)],
    [hex`1d`, NO_ARGUMENTS, "stop blinking screen", blinkScreenAt(0)],
  ])
}

function pd1200(ownCommands: () => Commands): Profile {
  return defineProfile({
    commands: () => [
      ...futabaCommands(),
      futabaBrightnessCommand(),
      [hex`1e`, NO_ARGUMENTS, "clear screen", clearScreen, Kind.Clear],
      ...ownCommands(),
    ],
    scrollMode: ScrollMode.Vertical,
  })
}

/** From the cursor to the end of its row, or of the screen. */
function clearAhead(span: number): Action {
  return screen => blankCells(screen.cells, screen.cursor, span - (screen.cursor % span))
}

function blinkScreenAt(ms: number): Action {
  return screen => {
    screen.screenBlinkMs = ms
  }
}

export function pd1200SerialEncoding(): Encoding {
  return defineEncoding(basicFutaba(), futabaDimmer(), { settings: { blink: either(0x1d, 0x1c) } })
}

export function pd1200UsbEncoding(): Encoding {
  return defineEncoding(basicFutaba(), futabaDimmer(), { settings: { screenBlinkMs: either(0x1d, 0x1c) } })
}
