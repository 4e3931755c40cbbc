import { hex } from "../bytes/buffer"
import { showLooseBytes } from "../decode/loose-bytes"
import { ScrollMode } from "../screen/screen"
import type { Profile } from "./unit"

/** A profile is written as its differences from the commonest behaviour. */
export function defineProfile(...differences: Partial<Profile>[]): Profile {
  // The VM searches fields in order, so the busiest come first.
  const profile: Profile = {
    takeLooseBytes: showLooseBytes,
    afterCommand: undefined,
    utf8: undefined,
    afterReset: undefined,
    scrollMode: ScrollMode.Overwrite,
    cursorVisible: false,
    id: "",
    leadIn: hex`21 23`,
    commands: () => [],
    adaptRow: undefined,
    hasPrinterPort: false,
    printsSelect: false,
    countsImages: false,
    passesBusyLine: false,
    takeRealTimeRequests: undefined,
    storesLine: false,
    factoryLine: { baud: 9600, format: "8N1" },
    greetingMs: 0,
  }
  for (const difference of differences) Object.assign(profile, difference)
  return profile
}

/** By id. Only the profile in force is ever built. */
export type Profiles = Record<string, () => Profile>

export type FindProfile = (id: string) => Profile | undefined

/** An id is its family's name and, unless it is just that, a hyphen and a command set. */
export function familyOf(id: string): string {
  const hyphen = id.indexOf("-")
  return hyphen < 0 ? id : id.slice(0, hyphen)
}

/** `build` gives a new profile, if it knows the id. An image's names only its own, and so holds no code of the others. */
export function profileFinder(build: FindProfile): FindProfile {
  return id => {
    const profile = build(id)
    if (!profile) return undefined
    profile.id = id
    profile.family = familyOf(id)
    return profile
  }
}

export function builderOf(profiles: Profiles): FindProfile {
  return id => (Object.keys(profiles).indexOf(id) < 0 ? undefined : profiles[id]())
}
