import { MOST_IMAGE_BYTES, readWhole } from "../../../common/files/read-whole"
import { orUserError, UserError } from "../../../common/user-error"
import { download } from "../../../image/download"
import { ROM_BYTES } from "./cpu/memory"

const OFFICIAL = "raspberrypi/pico-bootrom-rp2040/releases/download/b1/b1.elf"

/** "Mu" and the version that means RP2040 (datasheet, 2.8.3). */
const ROM_MAGIC = { offset: 0x10, text: "Mu\x01" }

const ELF_MAGIC = "\x7fELF"
const ELF_HEADER = { segments: 28, segmentBytes: 42, segmentCount: 44 }
const SEGMENT = { type: 0, offset: 4, address: 12, length: 16 }
const LOADABLE = 1

/** What an ELF file's segments put at the ROM's addresses. */
function loadElf(elf: Buffer): Buffer {
  const rom = Buffer.alloc(ROM_BYTES)
  for (let index = 0; index < elf.readUInt16LE(ELF_HEADER.segmentCount); index++) {
    const segment = elf.readUInt32LE(ELF_HEADER.segments) + index * elf.readUInt16LE(ELF_HEADER.segmentBytes)
    const field = (name: keyof typeof SEGMENT): number => elf.readUInt32LE(segment + SEGMENT[name])
    if (field("type") !== LOADABLE || field("address") >= ROM_BYTES) continue
    rom.set(new Uint8Array(elf.buffer, elf.byteOffset + field("offset"), field("length")), field("address"))
  }
  return rom
}

function unpack(bytes: Uint8Array): Buffer | undefined {
  // A copy of its own, so that reading past a cut-off file's end throws.
  const file = Buffer.from(Uint8Array.from(bytes).buffer)
  try {
    return file.toString("latin1", 0, ELF_MAGIC.length) === ELF_MAGIC ? loadElf(file) : file
  } catch {
    return undefined
  }
}

function readRom(bytes: Uint8Array, name: string): Uint8Array {
  const rom = unpack(bytes)
  if (rom?.length === ROM_BYTES && rom.indexOf(ROM_MAGIC.text, ROM_MAGIC.offset) === ROM_MAGIC.offset) return rom
  throw new UserError(`${name} is not an RP2040 boot ROM. Give Raspberry Pi's b1.elf, or a raw image of 16 KB.`)
}

/** The ROM's contents, from the file that the user names or else from the official one. */
export async function loadBootRom(path?: string): Promise<Uint8Array> {
  if (path === undefined)
    return readRom(await download({ path: OFFICIAL, option: "--bootrom", check: readRom }), OFFICIAL)
  const wayOut = "It should be b1.elf or a raw image."
  const bytes = orUserError(() => readWhole(path, MOST_IMAGE_BYTES), `Cannot read the boot ROM ${path}`, wayOut)
  return readRom(bytes, path)
}
