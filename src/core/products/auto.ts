// No product, but whichever one the till takes the unit for.
import { prepareToChoose } from "../auto/chooser"
import type { SignatureTable } from "../auto/recogniser"
import { motionCommands } from "../dialects/futaba"
import { ScrollMode } from "../screen/screen"
import { defineProfile } from "../unit/profile"
import type { Profile, Unit } from "../unit/unit"

export const AUTO = "auto"

export function autoProfile(signatures: () => SignatureTable): Profile {
  function beginAsPlainText(unit: Unit): void {
    const plainText = unit.findProfile("text-utf8") ?? unit.profile
    unit.profile = defineProfile(plainText, { id: AUTO, afterReset: beginAsPlainText })
    prepareToChoose(unit, signatures())
  }
  // This shows plain text in an image that lacks `text-utf8`.
  return defineProfile({
    commands: () => motionCommands(),
    storesLine: true,
    scrollMode: ScrollMode.Terminal,
    afterReset: beginAsPlainText,
  })
}
