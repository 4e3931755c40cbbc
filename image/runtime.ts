import type { Board } from "../boards/board"
import { MOST_IMAGE_BYTES, readWhole } from "../common/files/read-whole"
import { orUserError } from "../common/user-error"
import { download } from "./download"
import { readRuntime } from "./image"

/** The release of DeviceScript's runtime that goes with the pinned compiler. */
const RUNTIME_RELEASE = "v2.16.1"

/** The board's runtime: the file that the user names, or else the official one. */
export async function loadRuntime(board: Board, path?: string): Promise<Uint8Array> {
  const check = (bytes: Uint8Array, name: string): unknown => readRuntime(board, bytes, name)
  if (path === undefined) {
    const release = `${board.chip.repository}/releases/download/${RUNTIME_RELEASE}`
    return download({ path: `${release}/${board.runtime.file}`, option: "--runtime", check })
  }
  const wayOut = `It should be ${board.runtime.file}.`
  const bytes = orUserError(() => readWhole(path, MOST_IMAGE_BYTES), `Cannot read the runtime ${path}`, wayOut)
  check(bytes, path)
  return bytes
}
