import { lstatSync, mkdirSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs"
import { dirname } from "node:path"

/** Writes a file so that no reader, and no failure half-way, ever leaves part of it under its name. */
export function writeWhole(name: string, bytes: Uint8Array): void {
  // A pipe, a device or a link must be written to, not replaced.
  const found = statSync(name, { throwIfNoEntry: false })
  if (found ? !found.isFile() : lstatSync(name, { throwIfNoEntry: false })) {
    writeFileSync(name, bytes)
    return
  }
  const path = found ? realpathSync(name) : name
  const draft = `${path}.${process.pid}.part`
  mkdirSync(dirname(path), { recursive: true })
  try {
    writeFileSync(draft, bytes)
    renameSync(draft, path)
  } finally {
    rmSync(draft, { force: true })
  }
}
