// Changes to a record of stored settings, which need not be one that any polekit would write.
import { PROFILE_NAMES } from "../../display/profile-catalogue"
import * as layout from "../../src/core/settings/layout"
import type { Random } from "../random"

/** The small fields, each as the place where it begins and the place after it. */
const CROWDED_PARTS = [
  [layout.VERSION, layout.INSTALLED_PROFILE + 1],
  [layout.TILL_LINE, layout.TILL_PROFILE + 1],
  [layout.MEMORY_SWITCHES, layout.MEMORY_SWITCHES + layout.MEMORY_SWITCH_COUNT],
  [layout.VERSION, layout.LAYERS],
  [layout.VERSION, layout.SETTINGS_SIZE],
]

export function mutateRecord(random: Random, original: Uint8Array | undefined): Uint8Array {
  const record = new Uint8Array(layout.SETTINGS_SIZE)
  record.set(original?.subarray(0, layout.SETTINGS_SIZE) ?? [layout.SETTINGS_VERSION])
  const [start, end] = random.pick(CROWDED_PARTS)
  const at = random.between(start, end - 1)
  const id = random.pick(PROFILE_NAMES)
  const change = random.pick<() => unknown>([
    () => record.set([random.byte()], at),
    () => record.set([random.byte()], at),
    () => record.set(random.bytes(random.size(end - at)), at),
    () => record.fill(random.byte(), at, at + random.size(end - at)),
    () => record.set([id.length, ...Buffer.from(id)], random.pick([layout.INSTALLED_PROFILE, layout.TILL_PROFILE])),
  ])
  change()
  return record
}
