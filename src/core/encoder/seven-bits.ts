import { FIRST_HIGH_CODE } from "../charset/ascii"
import type { LineSettings } from "../settings/line-settings"
import { defineVocabulary, type Vocabulary } from "./encoding"

const FULL_BRIGHTNESS = 100

/** A line of seven data bits would turn ¢ (9B) into ESC, so on one everything that needs the eighth is left unsaid. */
export function suitToLine(vocabulary: Vocabulary, line: LineSettings): Vocabulary {
  if (line.format[0] !== "7") return vocabulary
  const { brightness } = vocabulary.settings
  const canBrighten = brightness?.(FULL_BRIGHTNESS).every(byte => byte < FIRST_HIGH_CODE)
  return defineVocabulary(vocabulary, {
    settings: { brightness: canBrighten ? brightness : undefined, cursorBlinkMs: undefined },
    pages: [],
    utf8: false,
    hasOnePageAtATime: false,
    glyphSlots: undefined,
    holdsDark: false,
  })
}
