import { mkdirSync, readFileSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { expect, test } from "vitest"
import { checkBootDrive, copyToBootDrive, findBootDrive, mountedDrives } from "../../../image/flash/boot-drive"
import { scratchFolder } from "../../support/scratch"

/** A file system whose drives are listed as both Linux and macOS list them. A drive without an id is a memory stick. */
function systemWith(drives) {
  const root = scratchFolder()
  for (const folder of ["proc", "Volumes"]) mkdirSync(join(root, folder))
  const mounts = Object.entries(drives).map(([name, id]) => {
    const folder = join(root, "Volumes", name)
    mkdirSync(folder)
    if (id)
      writeFileSync(join(folder, "INFO_UF2.TXT"), `UF2 Bootloader v3.0\r\nModel: Raspberry Pi\r\nBoard-ID: ${id}\r\n`)
    return `/dev/sda1 ${folder.replaceAll(" ", "\\040")} vfat rw 0 0\n`
  })
  writeFileSync(join(root, "proc/mounts"), mounts.join(""))
  return root
}

test.each(["linux", "darwin"])("%s: the Pico is found among other drives, whatever its folder is called", platform => {
  const root = systemWith({ STICK: undefined, FEATHER: "SAMD21G18A", "zoë RPI-RP2 1": "RPI-RP2" })
  expect(findBootDrive(platform, root)).toBe(join(root, "Volumes", "zoë RPI-RP2 1"))
})

test("Windows is searched by drive letter, past the system's own", () => {
  const drives = mountedDrives("win32", "")
  expect([drives[0], drives.at(-1), drives.length]).toEqual(["D:\\", "Z:\\", 23])
})

test.each([
  [{ STICK: undefined }, /^No Pico is waiting. Hold BOOTSEL/],
  [{ A: "RPI-RP2", B: "RPI-RP2" }, /^Several Picos are waiting: .*A, .*B. Choose one with --to.$/],
  [{ RP2350: "RP2350" }, /is the drive of a RP2350. polekit runs on the RP2040/],
])("with %j, the user is told what to do", (drives, message) => {
  expect(() => findBootDrive("linux", systemWith(drives))).toThrow(message)
})

test("a Pico that Linux has not mounted gets the command that mounts it", () => {
  const root = systemWith({})
  mkdirSync(join(root, "dev/disk/by-label/RPI-RP2"), { recursive: true })
  expect(() => findBootDrive("linux", root)).toThrow("udisksctl mount -b")
})

test("a named folder must be a Pico's drive", () => {
  const volumes = join(systemWith({ STICK: undefined, NEW: "RP2350" }), "Volumes")
  expect(() => checkBootDrive(join(volumes, "STICK"))).toThrow("is not a Pico's drive")
  expect(() => checkBootDrive(join(volumes, "NEW"))).toThrow("RP2350")
})

test("the image is copied whole, and a drive that has gone is reported", async () => {
  const folder = scratchFolder()
  await copyToBootDrive(folder, Buffer.from("image"))
  expect(readFileSync(join(folder, "polekit.uf2"), "utf8")).toBe("image")
  await expect(copyToBootDrive(join(folder, "gone"), Buffer.from("image"))).rejects.toThrow("Cannot write to")
})
