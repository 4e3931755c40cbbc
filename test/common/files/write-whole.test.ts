import { execFileSync } from "node:child_process"
import { closeSync, constants, openSync, readdirSync, readFileSync, readlinkSync, statSync, symlinkSync } from "node:fs"
import { dirname } from "node:path"
import { expect, test } from "vitest"
import { writeWhole } from "../../../common/files/write-whole"
import { scratchPath } from "../../support/scratch"

test("a write that fails leaves the earlier file and no draft", () => {
  const path = scratchPath("image")
  writeWhole(path, Buffer.from("earlier"))
  expect(() => writeWhole(path, undefined)).toThrow()
  expect([readFileSync(path, "utf8"), readdirSync(dirname(path))]).toEqual(["earlier", ["image"]])
})

test.skipIf(process.platform === "win32")("a pipe is written to and stays a pipe", () => {
  const path = scratchPath("pipe")
  execFileSync("mkfifo", [path])
  const reader = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK)
  writeWhole(path, Buffer.from("image"))
  expect([readFileSync(reader, "utf8"), statSync(path).isFIFO()]).toEqual(["image", true])
  closeSync(reader)
})

test.skipIf(process.platform === "win32")("a link stays a link, whether or not its file is there yet", () => {
  const [link, file] = [scratchPath("link"), scratchPath("file")]
  symlinkSync(file, link)
  for (const text of ["first", "second"]) {
    writeWhole(link, Buffer.from(text))
    expect([readlinkSync(link), readFileSync(file, "utf8")]).toEqual([file, text])
  }
})
