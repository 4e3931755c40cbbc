// Tells what a runtime or a finished image is, from its own bytes.
import { createHash } from "node:crypto"
import type { Board } from "../../boards/board"
import { BOARDS } from "../../boards/catalogue"
import { valueOffset } from "./board-description"
import { ERASED, PAGE_BYTES } from "./store"
import { isUf2, type Region, readUf2 } from "./uf2"

/** A fault reads on from the file's name. */
export type Inspection = { board: Board; regions: Region[]; hasProgram: boolean } | { fault: string }

const DAMAGED = { fault: "is cut short or damaged" }

/** Espressif's application image: a header, segments that each give their length, a checksum, then a SHA-256. */
const ESP_APP = { address: 0x10000, magic: 0xe9, segmentCount: 1, hasDigest: 23, headerBytes: 24, align: 16 }
const SEGMENT = { length: 4, headerBytes: 8 }
const DIGEST_BYTES = 32

export function readFlash(regions: Region[], address: number, length: number): Buffer {
  const flash = Buffer.alloc(length, ERASED)
  for (const region of regions) {
    const at = region.address - address
    if (at < length && at + region.bytes.length > 0) {
      flash.set(region.bytes.subarray(Math.max(0, -at), length - at), Math.max(0, at))
    }
  }
  return flash
}

function describes(regions: Region[], board: Board): boolean {
  const description = readFlash(regions, board.chip.flash.description, PAGE_BYTES)
  const offset = valueOffset(description, "productId")
  return offset !== undefined && description.readUInt32LE(offset) === board.runtime.productId
}

function isWholeEspApp(bytes: Uint8Array): boolean {
  const app = Buffer.from(bytes)
  if (app[0] !== ESP_APP.magic) return false
  let end = ESP_APP.headerBytes
  for (let segment = 0; segment < app[ESP_APP.segmentCount]; segment++) {
    if (end + SEGMENT.headerBytes > app.length) return false
    end += SEGMENT.headerBytes + app.readUInt32LE(end + SEGMENT.length)
  }
  end += ESP_APP.align - (end % ESP_APP.align)
  if (!app[ESP_APP.hasDigest]) return end <= app.length
  const digest = createHash("sha256").update(app.subarray(0, end)).digest()
  return digest.equals(app.subarray(end, end + DIGEST_BYTES))
}

export function inspectImage(file: Uint8Array): Inspection {
  const blocks = isUf2(file) ? readUf2(file) : []
  if (!blocks) return DAMAGED
  for (const board of BOARDS) {
    const { imageFormat, flash } = board.chip
    const regions = imageFormat === "uf2" ? blocks : [{ address: flash.runtime, bytes: file }]
    if (!describes(regions, board)) continue
    const hasProgram = readFlash(regions, flash.store, 1)[0] !== ERASED
    if (imageFormat === "bin") {
      const lacksEnd = hasProgram && flash.runtime + file.length < flash.store + flash.storePages * PAGE_BYTES
      if (lacksEnd || !isWholeEspApp(file.subarray(ESP_APP.address - flash.runtime))) return DAMAGED
    }
    return { board, regions, hasProgram }
  }
  return { fault: "holds no DeviceScript runtime for a board that polekit knows" }
}
