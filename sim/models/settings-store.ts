import { createHash } from "node:crypto"
import { Buffer } from "../../src/core/bytes/buffer"
import type { Meanwhile, Store } from "../../src/drivers/store"
import { ChipFault } from "./circuit"

const LONGEST_KEY = 13
const LONGEST_VALUE = 200

export function checksum(bytes: Buffer): number {
  return createHash("sha256").update(new Uint8Array(bytes)).digest().readInt32LE()
}

/** The runtime's settings service. Give the same one to another microcontroller, and it has had a power cycle. */
export class SettingsStore implements Store {
  readonly values = new Map<string, Uint8Array>()
  /** The keys written, in order. */
  readonly writes: string[] = []
  /** Runs before each write. It may take time, throw to cut the power, or return false to drop the value. */
  beforeWrite: () => boolean = () => true
  readonly checksum = checksum

  readonly exchange = async (key: string, meanwhile: Meanwhile, value?: Buffer): Promise<Buffer | undefined> => {
    if (key.length > LONGEST_KEY || (value?.length ?? 0) > LONGEST_VALUE) {
      throw new ChipFault(`the setting "${key}" does not fit a packet`)
    }
    await meanwhile()
    if (value && this.beforeWrite()) {
      this.writes.push(key)
      this.values.set(key, new Uint8Array(value))
    }
    return Buffer.from(this.values.get(key) ?? [])
  }
}
