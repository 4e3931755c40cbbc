// No product, but whichever one the till takes the unit for.
import { prepareToChoose } from "../auto/chooser"
import { motionCommands } from "../dialects/futaba"
import { ScrollMode } from "../screen/screen"
import { defineProfile, type Family } from "../unit/profile"
import type { Profile, Unit } from "../unit/unit"

export const AUTO = "auto"

export function autoFamily(): Family {
  return { auto: terminal }
}

/** Shows plain text in an image that lacks `text-utf8`. */
function terminal(): Profile {
  return defineProfile({
    commands: () => motionCommands(),
    keepsSettings: true,
    scrollMode: ScrollMode.Terminal,
    afterReset: beginAsPlainText,
  })
}

function beginAsPlainText(unit: Unit): void {
  unit.profile = defineProfile(unit.findProfile("text-utf8") ?? unit.profile, {
    id: AUTO,
    afterReset: beginAsPlainText,
  })
  prepareToChoose(unit)
}
