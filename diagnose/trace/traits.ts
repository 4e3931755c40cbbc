import { Display } from "../../display/display"

/** A digit, because some displays have nothing else. */
const SAMPLE = "7"

const known = new Map<string, boolean>()

/** Whether text outside any command reaches the screen. A table does not say, so a fresh unit is tried. */
export function showsLooseText(profile: string): boolean {
  if (!known.has(profile)) {
    const display = new Display({ profile })
    display.write(new TextEncoder().encode(SAMPLE))
    known.set(profile, display.snapshot().lines.join().includes(SAMPLE))
  }
  return known.get(profile) === true
}
