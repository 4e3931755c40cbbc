import type { Buffer } from "../core/bytes/buffer"

/** Something useful to do while the store works. It must yield. */
export type Meanwhile = () => Promise<void>

/** Small values that outlast the power. Each is replaced whole or not at all. */
export interface Store {
  /**
   * Writes `value` if one is given, and returns what the key then holds: empty for nothing, undefined if the store does
   * not answer. A key has at most 13 characters and a value at most 200 bytes.
   */
  exchange(key: string, meanwhile: Meanwhile, value?: Buffer): Promise<Buffer | undefined>
  /** The first four bytes of the SHA-256, as an i32. */
  checksum(bytes: Buffer): number
}
