import { closeSync, openSync, readSync } from "node:fs"

const MEGABYTE = 2 ** 20

/** A devs.json, a backup or a file of stored settings. The largest real one has some 50 KB. */
export const MOST_SETTINGS_BYTES = MEGABYTE
/** A runtime, a boot ROM or a finished image. The largest real one fills a flash of 4 MB. */
export const MOST_IMAGE_BYTES = 32 * MEGABYTE

/** Its message reads as a `systemReason`. */
export const overLimit = (mostBytes: number): Error => new Error(`it is over the limit of ${mostBytes / MEGABYTE} MB`)

/** Reads no further than the limit, since a pipe or a device tells no size and may have no end. */
export function readWhole(path: string, mostBytes: number): Buffer {
  const file = openSync(path, "r")
  try {
    const room = Buffer.allocUnsafe(mostBytes + 1)
    for (let filled = 0; filled <= mostBytes; ) {
      const count = readSync(file, room, filled, room.length - filled, null)
      if (count === 0) return Buffer.from(room.subarray(0, filled))
      filled += count
    }
    throw overLimit(mostBytes)
  } finally {
    closeSync(file)
  }
}
