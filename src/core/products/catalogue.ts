// Every profile, for the desktop. The firmware must reach profiles through `unit.findProfile`, since a call to anything
// here puts them all into its image.
import { type Family, profileFinder } from "../unit/profile"
import type { Profile } from "../unit/unit"
import { cd7220Family } from "./cd7220"
import { epsonFamily } from "./epson"
import { ibmFamily } from "./ibm"
import { led8Family } from "./led8"
import { logicFamily } from "./logic"
import { pd1200Family } from "./pd1200"
import { pd2200Family } from "./pd2200"
import { pdk229Family } from "./pdk229"
import { textFamily } from "./text"
import { wincorFamily } from "./wincor"
import { wpd220Family } from "./wpd220"

/** The build finds the family `x` as `xFamily` in `products/x.ts`. */
export function allFamilies(): Family[] {
  return [
    pd2200Family(),
    cd7220Family(),
    pd1200Family(),
    pdk229Family(),
    wpd220Family(),
    epsonFamily(),
    wincorFamily(),
    logicFamily(),
    ibmFamily(),
    led8Family(),
    textFamily(),
  ]
}

export function profileIds(): string[] {
  const ids: string[] = []
  for (const family of allFamilies()) for (const id of Object.keys(family)) ids.push(id)
  return ids
}

export function findProfile(id: string): Profile | undefined {
  return profileFinder(allFamilies())(id)
}
