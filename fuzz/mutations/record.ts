// Changes to a record of stored settings, which need not be one that any polekit would write.
import { PROFILE_NAMES } from "../../display/profile-catalogue"
import {
  INSTALLED_PROFILE,
  LAYERS,
  MEMORY_SWITCH_COUNT,
  MEMORY_SWITCHES,
  SETTINGS_SIZE,
  SETTINGS_VERSION,
  TILL_LINE,
  TILL_PROFILE,
  VERSION,
} from "../../src/core/settings/layout"
import type { Random } from "../random"

/** The small fields, each as the place where it begins and the place after it. */
const CROWDED_PARTS = [
  [VERSION, INSTALLED_PROFILE + 1],
  [TILL_LINE, TILL_PROFILE + 1],
  [MEMORY_SWITCHES, MEMORY_SWITCHES + MEMORY_SWITCH_COUNT],
  [VERSION, LAYERS],
  [VERSION, SETTINGS_SIZE],
]

export function mutateRecord(random: Random, original: Uint8Array | undefined): Uint8Array {
  const record = new Uint8Array(SETTINGS_SIZE)
  record.set(original?.subarray(0, SETTINGS_SIZE) ?? [SETTINGS_VERSION])
  const [start, end] = random.pick(CROWDED_PARTS)
  const at = random.between(start, end - 1)
  const id = random.pick(PROFILE_NAMES)
  const change = random.pick<() => unknown>([
    () => record.set([random.byte()], at),
    () => record.set([random.byte()], at),
    () => record.set(random.bytes(random.size(end - at)), at),
    () => record.fill(random.byte(), at, at + random.size(end - at)),
    () => record.set([id.length, ...Buffer.from(id)], random.pick([INSTALLED_PROFILE, TILL_PROFILE])),
  ])
  change()
  return record
}
