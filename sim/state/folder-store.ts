import { statSync } from "node:fs"
import { join } from "node:path"
import { MOST_SETTINGS_BYTES, readWhole } from "../../common/files/read-whole"
import { writeWhole } from "../../common/files/write-whole"
import { systemReason, UserError } from "../../common/user-error"
import { Buffer } from "../../src/core/bytes/buffer"
import type { Store } from "../../src/drivers/store"
import { checksum } from "../models/settings-store"

/** A file that is missing reads as empty. */
export function readStateFile(folder: string, name: string): Uint8Array {
  const path = join(folder, name)
  try {
    const found = statSync(path, { throwIfNoEntry: false })
    // A pipe would be waited on for ever.
    if (found && !found.isFile()) throw new Error("it is not a plain file")
    return found ? readWhole(path, MOST_SETTINGS_BYTES) : new Uint8Array()
  } catch (error) {
    throw new UserError(`Cannot read "${path}": ${systemReason(error)}. Remove it, or give --state another folder.`)
  }
}

export function writeStateFile(folder: string, name: string, bytes: Uint8Array): void {
  // What could not be read is not the simulator's own, and stays as it is.
  readStateFile(folder, name)
  writeWhole(join(folder, name), bytes)
}

/** The board's store as a folder, with a file for each key. It never waits for an event, so no signal cuts a save short. */
export function folderStore(folder: string): Store {
  return {
    async exchange(key, _, value): Promise<Buffer> {
      const name = `${key}.bin`
      if (value) writeStateFile(folder, name, new Uint8Array(value))
      return Buffer.from(readStateFile(folder, name))
    },
    checksum,
  }
}
