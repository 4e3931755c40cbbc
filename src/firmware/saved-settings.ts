// The settings record in a store of small values, safe from a power cut.
//
// The record is cut into parts, and each part has two copies. The commit key says which copy of each counts, and gives its
// checksum. A save writes the parts that changed into their other copies, and the commit key last.
import { Buffer } from "../core/bytes/buffer"
import { DAMAGED, SETTINGS_SIZE, SETTINGS_VERSION, VERSION } from "../core/settings/layout"
import type { Meanwhile, Store } from "../drivers/store"

const COMMIT_KEY = "polekit"
const PART_BYTES = 200
const PART_COUNT = SETTINGS_SIZE / PART_BYTES

// The commit key holds the record's version, then a copy for each part, then an i32 checksum for each.
const COPIES = VERSION + 1
const CHECKSUMS = COPIES + PART_COUNT
const CHECKSUM_BYTES = 4
const COMMIT_BYTES = CHECKSUMS + CHECKSUM_BYTES * PART_COUNT

enum Copy {
  /** The part is all zeros, and is not written. */
  None,
  First,
  Second,
}

export interface SavedSettings {
  readonly store: Store
  /** What the commit key holds. Only a sound record has one. */
  commit?: Buffer
}

function keyOf(part: number, copy: number): string {
  return `${COMMIT_KEY}.${part}.${copy}`
}

/** Returns what `powerOn` takes: nothing, the record, or just the version of one that cannot be used. */
export async function loadSettings(saved: SavedSettings, meanwhile: Meanwhile): Promise<Buffer | undefined> {
  const { exchange, checksum } = saved.store
  const damaged = Buffer.from([DAMAGED])
  const commit = await exchange(COMMIT_KEY, meanwhile)
  if (!commit) return damaged
  if (commit.length === 0) return undefined
  if (commit[VERSION] > SETTINGS_VERSION) return commit.slice(0, VERSION + 1)
  if (commit[VERSION] !== SETTINGS_VERSION || commit.length !== COMMIT_BYTES) return damaged

  const settings = Buffer.alloc(SETTINGS_SIZE)
  for (let part = 0; part < PART_COUNT; part++) {
    const copy = commit[COPIES + part]
    const bytes = copy === Copy.None ? Buffer.alloc(PART_BYTES) : await exchange(keyOf(part, copy), meanwhile)
    if (!bytes || checksum(bytes) !== commit.getAt(CHECKSUMS + CHECKSUM_BYTES * part, "i32")) return damaged
    settings.blitAt(part * PART_BYTES, bytes, 0, PART_BYTES)
  }
  saved.commit = commit
  return settings
}

/**
 * Writes nothing if the store has these settings already, or if they stand in for damaged or newer ones. They must not
 * change meanwhile. After a false the store has failed, and is not to be saved to again until it has been loaded.
 */
export async function saveSettings(saved: SavedSettings, settings: Buffer, meanwhile: Meanwhile): Promise<boolean> {
  if (settings[VERSION] !== SETTINGS_VERSION) return true
  const { store } = saved
  const { checksum } = store
  const commit = saved.commit ? saved.commit.slice() : Buffer.alloc(COMMIT_BYTES)
  const blank = checksum(Buffer.alloc(PART_BYTES))
  let changed = false
  for (let part = 0; part < PART_COUNT; part++) {
    await meanwhile()
    const bytes = settings.slice(part * PART_BYTES, (part + 1) * PART_BYTES)
    const sum = checksum(bytes)
    if (sum === commit.getAt(CHECKSUMS + CHECKSUM_BYTES * part, "i32")) continue
    changed = true
    const copy = sum === blank ? Copy.None : commit[COPIES + part] === Copy.First ? Copy.Second : Copy.First
    commit.setAt(COPIES + part, "u8", copy)
    commit.setAt(CHECKSUMS + CHECKSUM_BYTES * part, "i32", sum)
    if (copy !== Copy.None && !(await write(store, keyOf(part, copy), bytes, meanwhile))) return false
  }
  commit.setAt(VERSION, "u8", SETTINGS_VERSION)
  saved.commit = commit
  return !changed || (await write(store, COMMIT_KEY, commit, meanwhile))
}

/** A full store drops a value without a word, so each is read back. */
async function write(store: Store, key: string, value: Buffer, meanwhile: Meanwhile): Promise<boolean> {
  const held = await store.exchange(key, meanwhile, value)
  return held !== undefined && store.checksum(held) === store.checksum(value)
}
