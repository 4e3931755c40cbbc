// The eight-digit LED display of many small tills. Its digits go on the upper row, and its four lamps below as words.
import { SURE } from "../auto/signatures"
import { type Buffer, hex } from "../bytes/buffer"
import { CR, DIGIT_0, DIGIT_1, SPACE } from "../charset/ascii"
import { CELL_COUNT, COLUMNS, putString } from "../charset/cells"
import { ANY_BYTE, Kind, NO_ARGUMENTS, text, unknown } from "../decode/command"
import { partnerBaud } from "../dialects/partner-system"
import { initializeUnit } from "../dialects/shared"
import { defineEncoding, type Encoding } from "../encoder/encoding"
import { amountSummary } from "../encoder/encodings/led8"
import { moveHome } from "../screen/cursor"
import { blankRow, LOWER_ROW, type Screen, ScrollMode, UPPER_ROW } from "../screen/screen"
import { putText } from "../screen/text"
import { applySettings, type Storing } from "../settings/record"
import { defineProfile } from "../unit/profile"
import type { Commands, Profile } from "../unit/unit"
import { defineProduct, type Product } from "./product"

const LAMP_COUNT = 4
const EVERY_LAMP = 0b1111

export function product(): Product {
  return defineProduct("Eight-digit LED", {
    led8: ["LED8N", eightDigits, led8Encoding, [[hex`1b 73`, hex`30 34`, SURE]]],
  })
}

export function eightDigits(): Profile {
  const commands = (): Commands => [
    [hex`02 42`, hex`30 35`, "baud rate", changeBaud],
    [hex`02 4c`, hex`30 31  30 31  30 31  30 31`, "lamps", switchLamps],
    [hex`0c`, NO_ARGUMENTS, "clear digits", clearDigits, Kind.Clear],
    [hex`0d`, NO_ARGUMENTS, "cursor to line start", moveHome],
    [hex`18`, NO_ARGUMENTS, "clear digits", clearDigits, Kind.Clear],
    [hex`1b 40`, NO_ARGUMENTS, "initialise", initializeUnit],
    [hex`1b 51 41`, text(COLUMNS, CR), "amount", showAmount],
    [hex`1b 73`, hex`30 34`, "one lamp", (screen, args) => showLamps(screen, (1 << (args[0] - DIGIT_0)) >> 1)],
    // Drivers that began as ESC/POS ones still send these.
    [hex`1b 3d`, ANY_BYTE, "select device: dropped", unknown],
    [hex`1b 74`, ANY_BYTE, "code page: dropped", unknown],
    [hex`1f 43`, ANY_BYTE, "show cursor: dropped", unknown],
  ]
  return defineProfile({ commands, scrollMode: ScrollMode.Stationary, factoryLine: { baud: 2400, format: "8N1" } })
}

function changeBaud(_: Screen, args: Buffer, unit: Storing): void {
  applySettings(unit, { baud: partnerBaud(args[0] - DIGIT_0), format: unit.settings.line.format })
}

function clearDigits(screen: Screen): void {
  blankRow(screen, UPPER_ROW)
  moveHome(screen)
}

/** Against the right edge, whichever side the till pads it on. */
function showAmount(screen: Screen, args: Buffer, _: unknown, length: number): void {
  let end = length
  while (end > 0 && args[end - 1] === SPACE) end--
  clearDigits(screen)
  putText(screen, COLUMNS - end, args, 0, end)
}

function switchLamps(screen: Screen, args: Buffer): void {
  let lamps = 0
  for (let lamp = 0; lamp < LAMP_COUNT; lamp++) if (args[lamp] === DIGIT_1) lamps |= 1 << lamp
  showLamps(screen, lamps)
}

/** Bit n lights lamp n. */
function showLamps(screen: Screen, lamps: number): void {
  const names = ["PRICE", "TOTAL", "PAID", lamps === EVERY_LAMP ? "CHG" : "CHANGE"]
  const words = names.filter((_, lamp) => (lamps & (1 << lamp)) !== 0).join(" ")
  blankRow(screen, LOWER_ROW)
  putString(screen.cells, CELL_COUNT - words.length, words)
}

export function led8Encoding(): Encoding {
  return defineEncoding({ reset: hex`00 00 00 00 0d  1b 40`, pages: [], summary: amountSummary })
}
