import { appendFileSync, createReadStream, mkdtempSync, openSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { systemReason, UserError } from "../user-error"

const MEMORY_BYTES = 256 * 1024

/** The file has no name once it is open, so even a kill leaves nothing behind. */
function openNameless(): number {
  const folder = mkdtempSync(join(tmpdir(), "polekit-"))
  const file = openSync(join(folder, "spool"), "a+")
  try {
    rmSync(folder, { recursive: true })
  } catch {
    // Some Windows file systems keep the folder of an open file.
  }
  return file
}

/** Bytes kept for later, in a temporary file once there are many. */
export class Spool {
  private readonly memory = Buffer.alloc(MEMORY_BYTES)
  private filled = 0
  private file: number | undefined

  add(bytes: Uint8Array): void {
    if (this.filled + bytes.length <= MEMORY_BYTES) {
      this.memory.set(bytes, this.filled)
      this.filled += bytes.length
      return
    }
    try {
      this.file ??= openNameless()
      appendFileSync(this.file, this.memory.subarray(0, this.filled))
      appendFileSync(this.file, bytes)
      this.filled = 0
    } catch (error) {
      throw new UserError(
        `Cannot keep the output in ${tmpdir()}: ${systemReason(error)}. Set TMPDIR to another folder.`,
      )
    }
  }

  /** Can be read once. */
  async *read(): AsyncGenerator<Buffer> {
    if (this.file !== undefined) yield* createReadStream("", { fd: this.file, start: 0 })
    yield this.memory.subarray(0, this.filled)
  }
}
