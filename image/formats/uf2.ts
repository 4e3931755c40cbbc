// UF2, the format that a Pico's boot ROM takes: 512-byte blocks that each carry 256 bytes and their address.
import { ERASED, PAGE_BYTES } from "./store"

/** Bytes, and where in flash they go. */
export interface Region {
  readonly address: number
  readonly bytes: Uint8Array
}

const BLOCK_BYTES = 512
const PAYLOAD_BYTES = 256
const FIELD = { flags: 8, address: 12, size: 16, index: 20, count: 24, family: 28, payload: 32, end: 508 }
const START_MAGIC = Buffer.from("5546320a57515d9e", "hex")
const END_MAGIC = 0x0ab16f30
const HAS_FAMILY = 0x2000
const RP2040_FAMILY = 0xe48bff56

export function isUf2(file: Uint8Array): boolean {
  return START_MAGIC.equals(file.subarray(0, START_MAGIC.length))
}

/** The file's blocks, or nothing if one is missing or broken. */
export function readUf2(file: Uint8Array): Region[] | undefined {
  const count = file.length / BLOCK_BYTES
  if (!Number.isInteger(count)) return undefined
  const regions: Region[] = []
  for (let index = 0; index < count; index++) {
    const block = Buffer.from(file.buffer, file.byteOffset + index * BLOCK_BYTES, BLOCK_BYTES)
    const field = (name: keyof typeof FIELD): number => block.readUInt32LE(FIELD[name])
    const whole = isUf2(block) && field("end") === END_MAGIC && field("size") === PAYLOAD_BYTES
    if (!whole || field("index") !== index || field("count") !== count) return undefined
    regions.push({ address: field("address"), bytes: block.subarray(FIELD.payload, FIELD.payload + PAYLOAD_BYTES) })
  }
  return regions
}

/** Regions start on a block. Every page is filled out, since the boot ROM may skip a partial one (RP2040-E14). */
export function writeUf2(regions: Region[]): Uint8Array {
  const payloads = new Map<number, Uint8Array>()
  for (const { address, bytes } of regions) {
    for (let at = 0; at < bytes.length; at += PAYLOAD_BYTES) {
      payloads.set(address + at, bytes.subarray(at, at + PAYLOAD_BYTES))
    }
  }
  const pages = new Set([...payloads.keys()].map(address => address - (address % PAGE_BYTES)))
  const addresses = [...pages].flatMap(page =>
    Array.from({ length: PAGE_BYTES / PAYLOAD_BYTES }, (_, block) => page + block * PAYLOAD_BYTES),
  )
  return Buffer.concat(
    addresses.map((address, index) => {
      const block = Buffer.concat([START_MAGIC], BLOCK_BYTES).fill(ERASED, FIELD.payload, FIELD.payload + PAYLOAD_BYTES)
      const count = addresses.length
      const fields = {
        flags: HAS_FAMILY,
        address,
        size: PAYLOAD_BYTES,
        index,
        count,
        family: RP2040_FAMILY,
        end: END_MAGIC,
      }
      for (const [name, value] of Object.entries(fields)) block.writeUInt32LE(value, FIELD[name as keyof typeof FIELD])
      block.set(payloads.get(address) ?? [], FIELD.payload)
      return block
    }),
  )
}
