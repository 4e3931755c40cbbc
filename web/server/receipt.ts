// The readable part of what goes to a printer. It knows enough ESC/POS to step over the usual commands.
import { FIRST_HIGH_CODE, SPACE } from "../../src/core/charset/ascii"
import { PC437 } from "../../src/core/charset/pages"

const KEPT_CHARACTERS = 8192
const KEPT_BYTES = 2048

const [HT, LF, DLE, ESC, FS, GS, DEL] = [0x09, 0x0a, 0x10, 0x1b, 0x1c, 0x1d, 0x7f]

/** For each prefix, the commands that take no arguments, then those that take one, two and three. */
const FIXED_LENGTH: Record<number, string[]> = {
  [DLE]: ["", "\x04\x05", "", "\x14"],
  [ESC]: ["@2<LS", " !%-3=?EGJMRTUVaert{", "$\\c", "p"],
  [FS]: ["&.", "!-CW", "Sp"],
  [GS]: [":", "!/BHIabfhrw", "$LPW\\"],
}

const CUT = "\n- - - - - - - - cut - - - - - - - -\n"
const IMAGE = "[image]\n"
/** `GS k m` ends with NUL below this m, and `GS V m` has no second argument. */
const FIRST_LONG_FORM = 65
/** `ESC * m` has three bytes a column from this m. */
const FIRST_24_DOT_MODE = 32

/** Each `yield` takes one byte. */
type Reading<Result> = Generator<void, Result, number>

function* skip(count: number): Reading<void> {
  for (let left = count; left > 0; left--) yield
}

function* word(): Reading<number> {
  return (yield) + ((yield) << 8)
}

/** Returns what the command leaves on the paper. */
function* command(prefix: number, letter: string): Reading<string> {
  if (prefix === ESC && letter === "d") return "\n".repeat(yield)
  if (prefix === ESC && "im".includes(letter)) return CUT
  if (prefix === ESC && letter === "*") {
    const depth = (yield) < FIRST_24_DOT_MODE ? 1 : 3
    yield* skip(depth * (yield* word()))
    return IMAGE
  }
  if (prefix === GS && letter === "V") {
    if ((yield) >= FIRST_LONG_FORM) yield
    return CUT
  }
  if (prefix === GS && letter === "v") {
    yield* skip(2)
    yield* skip((yield* word()) * (yield* word()))
    return IMAGE
  }
  if (prefix === GS && letter === "k") {
    if ((yield) >= FIRST_LONG_FORM) yield* skip(yield)
    else while ((yield) !== 0);
    return "[bar code]\n"
  }
  if (letter === "(") {
    yield
    yield* skip(yield* word())
    return ""
  }
  yield* skip(FIXED_LENGTH[prefix].findIndex(letters => letters.includes(letter)))
  return ""
}

function* readText(print: (text: string) => void): Reading<never> {
  for (;;) {
    const byte = yield
    if (byte in FIXED_LENGTH) print(yield* command(byte, String.fromCharCode(yield)))
    else if (byte >= FIRST_HIGH_CODE) print(PC437[byte - FIRST_HIGH_CODE])
    else if ((byte >= SPACE && byte !== DEL) || byte === LF || byte === HT) print(String.fromCharCode(byte))
  }
}

/** Keeps the end of the paper, and the last bytes. */
export class Receipt {
  text = ""
  bytes: number[] = []
  private readonly reader = readText(text => {
    this.text += text
  })

  constructor() {
    this.reader.next()
  }

  write(bytes: Uint8Array): void {
    for (const byte of bytes) this.reader.next(byte)
    this.text = this.text.slice(-KEPT_CHARACTERS)
    this.bytes = [...this.bytes, ...bytes.subarray(-KEPT_BYTES)].slice(-KEPT_BYTES)
  }
}
