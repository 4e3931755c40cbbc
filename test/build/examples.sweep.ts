import { readdirSync, readFileSync } from "node:fs"
import { join } from "node:path"
import { expect, test } from "vitest"
import { loadConfiguration } from "../../build/configuration"
import { compileFirmware } from "../../build/firmware"
import { packageRoot } from "../../build/package-root"
import { fits } from "../../build/sizes"

const guide = readFileSync(join(packageRoot, "docs/retrofit.md"), "utf8")

test.each(readdirSync(join(packageRoot, "examples")))("the example %s builds, and the guide leads to it", name => {
  const path = `examples/${name}/devs.json`
  const unit = loadConfiguration(join(packageRoot, path))
  expect(fits(unit.board, compileFirmware(unit))).toBe(true)
  expect(guide).toContain(`(../${path})`)
})
