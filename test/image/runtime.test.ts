import { createHash } from "node:crypto"
import { once } from "node:events"
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { createServer } from "node:http"
import { join } from "node:path"
import { Readable } from "node:stream"
import { afterEach, beforeEach, expect, test, vi } from "vitest"
import { pico } from "../../boards/pico"
import { loadRuntime } from "../../image/runtime"
import { loadBootRom } from "../../sim/engines/rp2040/boot-rom"
import { scratchFolder } from "../support/scratch"
import { standInRuntime } from "./stand-in-runtime"

const RELEASE = "/microsoft/devicescript-pico/releases/download/v2.16.1/devicescript-rp2040-pico.uf2"
const runtime = standInRuntime("pico")
/** As sound a runtime, but for one bit of padding in its first block. */
const altered = Buffer.from(runtime)
altered[500] ^= 1

let server, base, cache, requests, answer, said

const cached = () => readdirSync(cache, { recursive: true }).filter(path => path.includes(".uf2"))
const copyPath = () => join(cache, RELEASE.replace("/releases/download/", "/"))
const recordPath = () => `${copyPath()}.sha256`
const sha256 = bytes => createHash("sha256").update(bytes).digest("hex")
const gotRuntime = async () => runtime.equals(await loadRuntime(pico))

function* endlessZeros() {
  for (;;) yield Buffer.alloc(2 ** 16)
}

beforeEach(async () => {
  requests = []
  answer = response => response.end(runtime)
  // GitHub sends a download on to another address.
  server = createServer((request, response) => {
    requests.push(request.url)
    if (request.url === RELEASE) response.writeHead(302, { location: "/asset" }).end()
    else answer(response)
  })
  await once(server.listen(0, "127.0.0.1"), "listening")
  base = `http://127.0.0.1:${server.address().port}`
  cache = scratchFolder()
  vi.stubEnv("POLEKIT_DOWNLOAD_BASE", base)
  vi.stubEnv("POLEKIT_CACHE", cache)
  said = ""
  vi.spyOn(process.stderr, "write").mockImplementation(text => (said += text))
  vi.spyOn(console, "error").mockImplementation(text => (said += text))
})

afterEach(() => {
  server.closeAllConnections()
  server.close()
  vi.restoreAllMocks()
  vi.unstubAllEnvs()
})

test("the pinned release is downloaded once", async () => {
  expect([await gotRuntime(), await gotRuntime()]).toEqual([true, true])
  expect(requests).toEqual([RELEASE, "/asset"])
  expect(said).toBe("Downloading devicescript-rp2040-pico.uf2\n")
})

test("a terminal sees the download's progress", async ({ onTestFinished }) => {
  const { isTTY } = process.stderr
  onTestFinished(() => void Object.assign(process.stderr, { isTTY }))
  process.stderr.isTTY = true
  await loadRuntime(pico)
  expect(said).toMatch(/\rDownloading \S+ 100%\n$/)
})

test("a damaged copy in the cache is replaced", async () => {
  await loadRuntime(pico)
  writeFileSync(copyPath(), runtime.subarray(0, 1024))
  expect([await gotRuntime(), await gotRuntime()]).toEqual([true, true])
  expect(requests).toHaveLength(4)
})

test("the first download's digest is recorded as sha256sum writes it", async () => {
  await loadRuntime(pico)
  expect(readFileSync(recordPath(), "utf8")).toBe(`${sha256(runtime)}  devicescript-rp2040-pico.uf2\n`)
})

test("a copy that has changed in the cache is refused, and fetched again", async () => {
  await loadRuntime(pico)
  writeFileSync(copyPath(), altered)
  expect(await gotRuntime()).toBe(true)
  expect(said).toContain(`${copyPath()} has changed since its first download, so it is fetched again.`)
  expect(runtime.equals(readFileSync(copyPath()))).toBe(true)
})

test("a file that has changed on the server is refused until its record is deleted", async () => {
  await loadRuntime(pico)
  rmSync(copyPath())
  answer = response => response.end(altered)
  await expect(loadRuntime(pico)).rejects.toThrow(
    `${base}${RELEASE} is not the file that was first downloaded: its SHA-256 is ${sha256(altered)}. ` +
      `Pass a copy that you trust with --runtime, or delete ${recordPath()} to accept this one.`,
  )
  expect(cached().map(path => join(cache, path))).toEqual([recordPath()])
  rmSync(recordPath())
  expect(altered.equals(await loadRuntime(pico))).toBe(true)
})

test("an emptied record lets nothing through", async () => {
  await loadRuntime(pico)
  writeFileSync(recordPath(), "")
  await expect(loadRuntime(pico)).rejects.toThrow(`delete ${recordPath()}`)
})

test("a cache from before there were records works offline, and gains one", async () => {
  await loadRuntime(pico)
  rmSync(recordPath())
  await once(server.close(), "close")
  expect(await gotRuntime()).toBe(true)
  expect(readFileSync(recordPath(), "utf8")).toContain(sha256(runtime))
})

test("the boot ROM is held to its first download too", async () => {
  const rom = Buffer.alloc(16 * 1024)
  rom.write("Mu\x01", 0x10)
  answer = response => response.end(rom)
  await loadBootRom()
  rmSync(join(cache, "raspberrypi/pico-bootrom-rp2040/b1/b1.elf"))
  rom[0] = 1
  await expect(loadBootRom()).rejects.toThrow("Pass a copy that you trust with --bootrom")
})

test.each([
  ["an error", response => response.writeHead(404).end(), "(the server answered 404)"],
  ["a login page", response => response.end("<html>Log in</html>"), "holds no DeviceScript runtime"],
  ["an endless file", response => Readable.from(endlessZeros()).pipe(response), "(it is over the limit of 32 MB)"],
  [
    "the start of a huge file",
    response => response.writeHead(200, { "content-length": 2 ** 30 }).write("UF2\n"),
    "(it is over the limit of 32 MB)",
  ],
  [
    "half of the file",
    response => response.writeHead(200, { "content-length": runtime.length }).write("UF2\n", () => response.destroy()),
    "pass it with --runtime",
  ],
])("%s from the server is refused and not kept", async (_, reply, message) => {
  answer = reply
  await expect(loadRuntime(pico)).rejects.toThrow(message)
  expect(cached()).toEqual([])
})

test("offline, the message says what to fetch", async () => {
  await once(server.close(), "close")
  await expect(loadRuntime(pico)).rejects.toThrow(
    `Cannot download ${base}${RELEASE} (connection refused). Fetch it another way and pass it with --runtime.`,
  )
})

test("a cache that cannot be written does not stop the build", async () => {
  writeFileSync(join(cache, "microsoft"), "")
  expect(await gotRuntime()).toBe(true)
  expect(said).toContain("Cannot keep the download")
})

test("a named file is checked, and nothing is downloaded", async () => {
  const path = join(cache, "mine.uf2")
  await expect(loadRuntime(pico, path)).rejects.toThrow(`Cannot read the runtime ${path}: no such file`)
  writeFileSync(path, standInRuntime("pico_w"))
  await expect(loadRuntime(pico, path)).rejects.toThrow(`${path} is for the Raspberry Pi Pico W.`)
  writeFileSync(path, runtime)
  expect(runtime.equals(await loadRuntime(pico, path))).toBe(true)
  expect(requests).toEqual([])
})
