import { execSync } from "node:child_process"
import { readdirSync, readFileSync } from "node:fs"
import { join } from "node:path"
import { expect, test } from "vitest"
import { packageRoot } from "../../../common/package-root"
import { jsonSchema } from "../../../image/devs-json/schema"
import { keyTable } from "../../../image/guide/key-table"
import { wiringGuide } from "../../../image/guide/wiring-guide"

const docs = join(packageRoot, "docs")
const guide = wiringGuide()

test.each(Object.keys(guide))("docs/%s is fresh", async path => {
  await expect(guide[path]).toMatchFileSnapshot(join(docs, path))
})

test("no diagram outlives its wiring", () => {
  expect(readdirSync(join(docs, "wiring")).filter(name => !(`wiring/${name}` in guide))).toEqual([])
})

test("the table of keys is fresh", async () => {
  const path = join(docs, "reference/devs-json.md")
  const [before, after] = readFileSync(path, "utf8").split(/^\| Key .*(?:\n\|.*)*/m)
  await expect(before + keyTable() + after).toMatchFileSnapshot(path)
})

test("the editors' schema is fresh", async () => {
  const input = JSON.stringify(jsonSchema, null, 2)
  const formatted = execSync("npx biome format --stdin-file-path=devs.schema.json", {
    cwd: packageRoot,
    input,
    encoding: "utf8",
  })
  await expect(formatted).toMatchFileSnapshot(join(packageRoot, "devs.schema.json"))
})
