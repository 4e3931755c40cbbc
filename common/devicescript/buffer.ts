type NumberFormat = "u8" | "u16" | "i32"

/**
 * The part of DeviceScript's Buffer that `src` may use, at least as strict as the real one. Indexing is read-only,
 * because a typed array would swallow a write out of range where the board throws: write with `setAt`.
 */
export interface Buffer {
  readonly length: number
  readonly [index: number]: number
  getAt(offset: number, format: NumberFormat): number
  setAt(offset: number, format: NumberFormat, value: number): void
  blitAt(offset: number, source: Buffer | string, sourceOffset: number, length: number): void
  fillAt(offset: number, length: number, value: number): void
  indexOf(byte: number, start?: number, end?: number): number
  slice(start?: number, end?: number): Buffer
}

const WIDTHS: Record<NumberFormat, number> = { u8: 1, u16: 2, i32: 4 }

class StrictBuffer extends Uint8Array implements Buffer {
  /** Literals live in flash on the board. */
  writable = true

  getAt(offset: number, format: NumberFormat): number {
    this.checkRange(offset, WIDTHS[format])
    if (format === "u8") return this[offset]
    const low = this[offset] | (this[offset + 1] << 8)
    return format === "u16" ? low : low | (this[offset + 2] << 16) | (this[offset + 3] << 24)
  }

  setAt(offset: number, format: NumberFormat, value: number): void {
    const width = WIDTHS[format]
    this.checkWrite(offset, width)
    // The board clamps such a value where a typed array would wrap it.
    const fitted = format === "i32" ? value | 0 : value & ((1 << (8 * width)) - 1)
    if (fitted !== value) throw new RangeError(`${value} does not fit ${format}`)
    for (let byte = 0; byte < width; byte++) this[offset + byte] = value >> (8 * byte)
  }

  blitAt(offset: number, source: Buffer | string, sourceOffset: number, length: number): void {
    const from = (typeof source === "string" ? copyOf(new TextEncoder().encode(source)) : source) as StrictBuffer
    this.checkWrite(offset, length)
    from.checkRange(sourceOffset, length)
    if (from === this && sourceOffset < offset && offset < sourceOffset + length) {
      throw new RangeError("an overlapping copy upward corrupts the buffer on the board")
    }
    for (let byte = 0; byte < length; byte++) this[offset + byte] = from[sourceOffset + byte]
  }

  fillAt(offset: number, length: number, value: number): void {
    this.checkWrite(offset, length)
    this.fill(value, offset, offset + length)
  }

  override indexOf(byte: number, start = 0, end: number = this.length): number {
    this.checkRange(start, end - start)
    for (let at = start; at < end; at++) if (this[at] === byte) return at
    return -1
  }

  override slice(start = 0, end: number = this.length): StrictBuffer {
    this.checkRange(start, end - start)
    return copyOf(this.subarray(start, end))
  }

  private checkWrite(offset: number, length: number): void {
    if (!this.writable) throw new TypeError("a hex literal cannot be written")
    this.checkRange(offset, length)
  }

  private checkRange(offset: number, length: number): void {
    if (offset >= 0 && length >= 0 && offset + length <= this.length) return
    throw new RangeError(`${length} bytes at ${offset} lie outside a buffer of ${this.length}`)
  }
}

function copyOf(bytes: ArrayLike<number>): StrictBuffer {
  return new StrictBuffer(bytes)
}

export const Buffer = {
  alloc: (size: number): Buffer => new StrictBuffer(size),
  from: (bytes: Buffer | number[] | Uint8Array): Buffer => copyOf(bytes),
}

export function hex(digits: TemplateStringsArray): Buffer {
  const pairs = digits[0].replace(/\s/g, "").match(/../g) ?? []
  const literal = copyOf(pairs.map(pair => Number.parseInt(pair, 16)))
  literal.writable = false
  return literal
}
