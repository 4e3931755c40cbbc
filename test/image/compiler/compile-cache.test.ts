import { readdirSync, readFileSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { beforeEach, expect, test, vi } from "vitest"
import { cached, MOST_ENTRIES } from "../../../image/compiler/compile-cache"
import { scratchFolder } from "../../support/scratch"

let folder
let files
let runs

beforeEach(() => {
  folder = scratchFolder()
  vi.stubEnv("POLEKIT_CACHE", folder)
  files = { main: "tea", unread: "" }
  runs = 0
})

function read(path) {
  if (!(path in files)) throw new Error(`no ${path}`)
  return files[path]
}

/** Like a compiler, it looks for a file that may not be there. */
const build = (inputs = {}) =>
  cached(inputs, read, read => {
    runs++
    try {
      return read("preferred")
    } catch {
      return read("main")
    }
  })

test("a result is used again while its inputs and the files that it read stay the same", () => {
  build()
  files.unread = "changed"
  expect([build(), runs]).toEqual(["tea", 1])
  build({ other: true })
  expect(runs).toBe(2)
})

test("a file that changes, appears or goes is noticed", () => {
  build()
  files.main = "coffee"
  expect(build()).toBe("coffee")
  files.preferred = "milk"
  expect(build()).toBe("milk")
  files = {}
  expect(build).toThrow("no main")
})

test("a damaged entry is replaced", () => {
  build()
  const path = join(folder, "compiled", readdirSync(join(folder, "compiled"))[0])
  const bytes = readFileSync(path)
  bytes[bytes.length >> 1] ^= 1
  writeFileSync(path, bytes)
  expect([build(), build(), runs]).toEqual(["tea", "tea", 2])
})

test("a cache that cannot be written stops nothing", () => {
  writeFileSync(join(folder, "compiled"), "")
  expect([build(), build(), runs]).toEqual(["tea", "tea", 2])
})

test("the cache stops growing", () => {
  for (let count = 0; count < MOST_ENTRIES + 3; count++) build({ count })
  expect(readdirSync(join(folder, "compiled"))).toHaveLength(MOST_ENTRIES)
})
