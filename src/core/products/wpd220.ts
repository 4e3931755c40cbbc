// The Wasp WPD-220: a CD7220 that cannot change its command set or store a character set.
import type { Command } from "../decode/command"
import { partnerCd5220Commands, partnerEpsonCommands } from "../dialects/partner"
import { systemCommands } from "../dialects/partner-system"
import { selectDisplay } from "../printer/pass-through"
import type { Family } from "../unit/family"
import { defineProfile, type Profile } from "../unit/profile"

export function wpd220Family(): Family {
  return {
    "wpd220-cd5220": wpd220Cd5220,
    "wpd220-escpos": wpd220Escpos,
  }
}

function wpd220Cd5220(): Profile {
  return wpd220(partnerCd5220Commands)
}

function wpd220Escpos(): Profile {
  return wpd220(partnerEpsonCommands)
}

function wpd220(commands: () => Command[]): Profile {
  return defineProfile({
    commands: () => [...commands(), ...systemCommands()],
    hasPrinterPort: true,
    printsSelect: true,
    keepsSettings: true,
    afterReset: selectDisplay,
  })
}
