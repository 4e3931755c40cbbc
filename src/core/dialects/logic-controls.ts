// Logic Controls' PD3000 set: Futaba's codes, with glyphs and a moving message. IEE and IBM both copy it.
import { type Buffer, hex } from "../bytes/buffer"
import { CR } from "../charset/ascii"
import { definePackedGlyph, hasRoomForGlyph } from "../charset/glyphs"
import { type Outcome, Refusal, text } from "../decode/command"
import type { Screen } from "../screen/screen"
import type { Commands } from "../unit/unit"
import { scrollMessage } from "./aedex"
import { futabaBrightnessCommand, futabaCommands, futabaCursorCommands } from "./futaba"
import { CHARACTER_AND_DOTS } from "./shared"

/** No manual gives a speed. */
export const SCROLL_STEP_MS = 250
export const MESSAGE_LIMIT = 45
const GLYPH_SLOTS = 6

export function logicControlsCommands(): Commands {
  return [
    ...futabaCommands(),
    ...futabaCursorCommands(),
    [hex`03`, CHARACTER_AND_DOTS, "define glyph", defineIfRoom],
    futabaBrightnessCommand(),
    [hex`05`, text(MESSAGE_LIMIT, CR), "scroll message", scrollMessage(true, SCROLL_STEP_MS)],
  ]
}

function defineIfRoom(screen: Screen, args: Buffer): Outcome {
  const { glyphs } = screen.font
  return hasRoomForGlyph(glyphs, args[0], GLYPH_SLOTS) ? definePackedGlyph(glyphs, args[0], args, 1) : Refusal.NotNow
}
