// A compile takes seconds, so its result is kept on disk with a digest of every file that it asked for.
import { createHash } from "node:crypto"
import { readdirSync, readFileSync, rmSync, statSync } from "node:fs"
import { join } from "node:path"
import { deserialize, serialize } from "node:v8"
import { gunzipSync, gzipSync } from "node:zlib"
import { cacheFolder } from "../../common/files/cache-folder"
import { writeWhole } from "../../common/files/write-whole"

/** Throws if there is no such file. */
export type Read = (path: string) => string

interface Entry<T> {
  /** By path. A file that was looked for in vain has none, and counts too: it might be there next time. */
  digests: Map<string, string | undefined>
  result: T
}

/** Each takes about a quarter of a megabyte. */
export const MOST_ENTRIES = 100

const digest = (text: string): string => createHash("sha256").update(text).digest("hex")

function attempt<T>(action: () => T): T | undefined {
  try {
    return action()
  } catch {
    return undefined
  }
}

function dropOldest(folder: string): void {
  const files = readdirSync(folder).map(name => join(folder, name))
  const newestFirst = files.map(path => ({ path, at: statSync(path).mtimeMs })).sort((a, b) => b.at - a.at)
  for (const { path } of newestFirst.slice(MOST_ENTRIES)) rmSync(path, { force: true })
}

/**
 * What `run` gives, which must follow from `inputs`, as JSON, and from the files that it reads through its argument.
 * A cache that is damaged or cannot be written costs only time.
 */
export function cached<T>(inputs: object, read: Read, run: (read: Read) => T): T {
  const folder = join(cacheFolder(), "compiled")
  const file = join(folder, digest(JSON.stringify(inputs)))
  // gzip is here for its checksum as much as for the room.
  const kept = attempt((): Entry<T> => deserialize(gunzipSync(readFileSync(file))))
  if (kept && [...kept.digests].every(([path, was]) => attempt(() => digest(read(path))) === was)) return kept.result

  const digests: Entry<T>["digests"] = new Map()
  const result = run(path => {
    digests.set(path, undefined)
    const text = read(path)
    digests.set(path, digest(text))
    return text
  })
  attempt(() => {
    writeWhole(file, gzipSync(serialize({ digests, result })))
    dropOldest(folder)
  })
  return result
}
