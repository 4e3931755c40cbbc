import { hex } from "../bytes/buffer"
import { showLooseBytes } from "../decode/loose-bytes"
import { ScrollMode } from "../screen/screen"
import type { Profile } from "./unit"

/** A profile is written as its differences from the commonest behaviour. */
export function defineProfile(...differences: Partial<Profile>[]): Profile {
  const profile: Profile = {
    takeLooseBytes: showLooseBytes,
    afterCommand: undefined,
    commands: () => [],
    utf8: undefined,
    hasPrinterPort: false,
    printsSelect: false,
    takeRealTimeRequests: undefined,
    keepsSettings: false,
    factoryLine: { baud: 9600, format: "8N1" },
    greetingMs: 0,
    scrollMode: ScrollMode.Overwrite,
    cursorVisible: false,
    leadIn: hex`21 23`,
    afterReset: undefined,
    id: "",
  }
  for (const difference of differences) Object.assign(profile, difference)
  return profile
}
