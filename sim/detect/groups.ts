// The core's families, as far as this build has their profiles.
import { EVERY_FAMILY, profilesOf, TEXT } from "../../src/core/auto/groups"
import { profileIds } from "../../src/core/products/catalogue"

const FAMILIES: number[] = Array.from({ length: Math.log2(EVERY_FAMILY + 1) }, (_, bit) => 1 << bit)

export function familiesOf(profile: string): number {
  return FAMILIES.reduce((all, family) => (profilesOf(family).includes(profile) ? all | family : all), 0)
}

/** In the order that `auto` prefers them. No family at all is plain text. */
export function profilesIn(families: number): string[] {
  const known = profileIds()
  return FAMILIES.filter(family => (families || TEXT) & family)
    .flatMap(profilesOf)
    .filter(id => known.includes(id))
}
