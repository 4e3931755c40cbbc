// The Wasp WPD-220: a CD7220 that cannot change its command set or store a character set.
import { partnerCd5220Commands, partnerEpsonCommands } from "../dialects/partner"
import { systemCommands } from "../dialects/partner-system"
import { selectDisplay } from "../printer/printer"
import { defineProfile, type Family } from "../unit/profile"
import type { Commands, Profile } from "../unit/unit"

export function wpd220Family(): Family {
  return {
    "wpd220-cd5220": () => wpd220(partnerCd5220Commands),
    "wpd220-escpos": () => wpd220(partnerEpsonCommands),
  }
}

function wpd220(commands: () => Commands): Profile {
  return defineProfile({
    commands: () => [...commands(), ...systemCommands()],
    hasPrinterPort: true,
    printsSelect: true,
    keepsSettings: true,
    afterReset: selectDisplay,
  })
}
