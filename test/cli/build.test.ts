import { readdirSync, readFileSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { expect, test } from "vitest"
import { inspectImage } from "../../build/inspect-image"
import { codeBytesOf } from "../../build/optimiser/image"
import { optimise } from "../../build/optimiser/optimise"
import { standInRuntime } from "../build/stand-in-runtime"
import { expectRefusal, polekit } from "../support/polekit"
import { scratchFolder } from "../support/scratch"

function folderWith(files) {
  const cwd = scratchFolder()
  for (const [name, contents] of Object.entries(files)) writeFileSync(join(cwd, name), contents)
  return cwd
}

test("builds the devs.json of the current folder into that folder, for another board if asked", () => {
  const cwd = folderWith({
    "devs.json": '{ "board": "pico", "greeting": ["CORNER SHOP"], "line": { "baud": 19200 } }',
    runtime: standInRuntime("esp32_devkit_c"),
  })
  const { status, stdout, stderr } = polekit(["build", "--board", "ESP32_DevKit_C", "--runtime", "runtime"], { cwd })
  expect(stderr).toMatch(/^Note: .* an ESP32 has not been measured/)
  expect(stdout).toMatch(
    /^ESP32 DevKitC, hd44780-parallel, UART on SPI, cd7220-cd5220 at 19200 8N1\ncode [\d,]+ of 65,536/,
  )
  expect(status).toBe(0)
  expect(readdirSync(cwd).sort()).toEqual(["devs.json", "polekit-esp32_devkit_c-0x1000.bin", "runtime"])
  const image = readFileSync(join(cwd, "polekit-esp32_devkit_c-0x1000.bin"))
  expect(inspectImage(image)).toMatchObject({ board: { id: "esp32_devkit_c" }, hasProgram: true })
  expect(image.includes("CORNER SHOP")).toBe(true)
})

test("--program-only needs neither a runtime nor a devs.json", () => {
  const cwd = scratchFolder()
  const { stderr } = polekit(["build", "--program-only", "--out", "new/unit.devs"], { cwd })
  expect(stderr).toContain("this folder has no devs.json")
  expect(readFileSync(join(cwd, "new/unit.devs")).toString("latin1", 0, 4)).toBe("DevS")
})

test("--no-optimise leaves the optimiser's work undone, and leaves out the families that then pass 64 KB", () => {
  const cwd = folderWith({ "devs.json": '{ "profile": "auto" }' })
  const { stderr } = polekit(["build", "--program-only", "--no-optimise", "--out", "unit.devs"], { cwd })
  expect(stderr).toMatch(/no room for .*ibm.*without the optimiser the unit is slower/s)
  const bytecode = readFileSync(join(cwd, "unit.devs"))
  expect(codeBytesOf(bytecode)).toBeLessThanOrEqual(65_536)
  expect(codeBytesOf(optimise(bytecode))).toBeLessThan(0.95 * codeBytesOf(bytecode))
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
