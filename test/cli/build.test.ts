import { readdirSync, readFileSync } from "node:fs"
import { join } from "node:path"
import { expect, test } from "vitest"
import { standInRuntime } from "../image/stand-in-runtime"
import { expectRefusal, polekit } from "../support/polekit"
import { folderWith, scratchFolder } from "../support/scratch"

test("--program-only needs neither a runtime nor a devs.json", () => {
  const cwd = scratchFolder()
  const { stderr } = polekit(["build", "--program-only", "--out", "new/unit.devs"], { cwd })
  expect(stderr).toContain("this folder has no devs.json")
  expect(readFileSync(join(cwd, "new/unit.devs")).toString("latin1", 0, 4)).toBe("DevS")
})

test.each([
  [["--config", "absent.json"], /Cannot read absent.json: no such file/],
  [["--config", "bad.json"], /bad.json: Unknown key "pannel". Did you mean "panel"\?/],
  [["--board", "pcio"], /Unknown board "pcio". Did you mean "pico"\?/],
  [["--board", "pico_w"], /runtime is for the Raspberry Pi Pico\. The Raspberry Pi Pico W needs/],
  [["--out", "./runtime"], /is an input of this build/],
  [["--out", "devs.json"], /is an input of this build/],
  [["--program-only"], /uses no runtime/],
])("%j is refused and writes nothing", (args, message) => {
  const files = { "bad.json": '{ "pannel": {} }', "devs.json": "{}", runtime: standInRuntime("pico") }
  const cwd = folderWith(files)
  expectRefusal(polekit(["build", "--runtime", "runtime", ...args], { cwd }), message)
  expect(readdirSync(cwd).sort()).toEqual(Object.keys(files))
})
