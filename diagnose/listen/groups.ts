// The core's groups, as far as this build has their profiles.
import { EVERY_GROUP, profilesOf, TEXT } from "../../src/core/auto/groups"
import { profileIds } from "../../src/core/products/catalogue"

const GROUPS: number[] = Array.from({ length: Math.log2(EVERY_GROUP + 1) }, (_, bit) => 1 << bit)

export function groupsOf(profile: string): number {
  return GROUPS.reduce((all, group) => (profilesOf(group).includes(profile) ? all | group : all), 0)
}

/** In the order that `auto` prefers them. No group at all is plain text. */
export function profilesIn(groups: number): string[] {
  const known = profileIds()
  return GROUPS.filter(group => (groups || TEXT) & group)
    .flatMap(profilesOf)
    .filter(id => known.includes(id))
}
