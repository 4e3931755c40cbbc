// A compiled program: a header, then sections laid end to end. The first two are about functions.

export interface CompiledFunction {
  body: Uint8Array
  localCount: number
  /** They arrive in the first locals. */
  readonly parameterCount: number
  readonly isConstructor: boolean
  readonly hasTry: boolean
}

/** Offsets in the header, where each section has a start and a length. */
const SECTIONS = { table: 32, code: 40, firstAfterCode: 48, asciiStrings: 64, services: 96, end: 112, bytes: 8 }
/** Offsets in a function's row of the table. */
const ROW = { start: 0, length: 4, locals: 8, parameters: 10, flags: 11, name: 12, tries: 14, bytes: 16 }
const CONSTRUCTOR = 0x02
/** Outside the code, a string is 16 bits: two for its kind, then its number. */
const STRING = { ascii: 0x8000, bytes: 2 }
const BODY_ALIGNMENT = 4
const IMAGE_ALIGNMENT = 32

const roundUp = (size: number, unit: number): number => Math.ceil(size / unit) * unit
const bufferOn = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
const endOf = (image: Buffer, section: number): number => image.readUInt32LE(section) + image.readUInt32LE(section + 4)

/** Where the last function ends. */
export function codeBytesOf(bytecode: Uint8Array): number {
  return endOf(bufferOn(bytecode), SECTIONS.code)
}

export function readFunctions(bytecode: Uint8Array): CompiledFunction[] {
  const image = bufferOn(bytecode)
  const functions: CompiledFunction[] = []
  for (let row = image.readUInt32LE(SECTIONS.table); row < endOf(image, SECTIONS.table); row += ROW.bytes) {
    functions.push({
      body: image.subarray(image.readUInt32LE(row + ROW.start), endOf(image, row + ROW.start)),
      localCount: image.readUInt16LE(row + ROW.locals),
      parameterCount: image[row + ROW.parameters],
      isConstructor: (image[row + ROW.flags] & CONSTRUCTOR) !== 0,
      hasTry: image[row + ROW.tries] > 0,
    })
  }
  return functions
}

/** A string of another kind has a number that no ASCII string has. */
const asciiNumberAt = (image: Buffer, at: number): number => image.readUInt16LE(at) ^ STRING.ascii

/** The ASCII strings that the descriptions of services name, and whatever else there looks like one. */
export function stringsOfServices(bytecode: Uint8Array): number[] {
  const image = bufferOn(bytecode)
  const start = image.readUInt32LE(SECTIONS.services)
  const length = (endOf(image, SECTIONS.services) - start) / STRING.bytes
  return Array.from({ length }, (_, index) => asciiNumberAt(image, start + index * STRING.bytes))
}

/** A copy in which the table of ASCII strings and the functions' names have the new numbers. The code is not changed. */
export function renumberStrings(bytecode: Uint8Array, newNumbers: Map<number, number>): Uint8Array {
  const original = bufferOn(bytecode)
  const image = Buffer.from(original)
  const placeOf = (number: number): number => image.readUInt32LE(SECTIONS.asciiStrings) + number * STRING.bytes
  for (const [from, to] of newNumbers) image.writeUInt16LE(original.readUInt16LE(placeOf(from)), placeOf(to))
  for (let row = image.readUInt32LE(SECTIONS.table); row < endOf(image, SECTIONS.table); row += ROW.bytes) {
    const name = newNumbers.get(asciiNumberAt(image, row + ROW.name))
    if (name !== undefined) image.writeUInt16LE(STRING.ascii + name, row + ROW.name)
  }
  return image
}

/** A copy of the program with these in place of its functions. */
export function withFunctions(bytecode: Uint8Array, functions: CompiledFunction[]): Uint8Array {
  const original = bufferOn(bytecode)
  const codeStart = original.readUInt32LE(SECTIONS.code)
  const lengths = functions.map(({ body }) => roundUp(body.length, BODY_ALIGNMENT))
  const codeEnd = lengths.reduce((sum, length) => sum + length, codeStart)
  const rest = original.subarray(codeBytesOf(original), endOf(original, SECTIONS.end - SECTIONS.bytes))

  const image = Buffer.alloc(roundUp(codeEnd + rest.length, IMAGE_ALIGNMENT))
  original.copy(image, 0, 0, codeStart)
  rest.copy(image, codeEnd)
  image.writeUInt32LE(codeEnd - codeStart, SECTIONS.code + 4)
  for (let section = SECTIONS.firstAfterCode; section < SECTIONS.end; section += SECTIONS.bytes) {
    image.writeUInt32LE(endOf(image, section - SECTIONS.bytes), section)
  }
  let start = codeStart
  for (const [index, { body, localCount }] of functions.entries()) {
    const row = image.readUInt32LE(SECTIONS.table) + index * ROW.bytes
    image.writeUInt32LE(start, row + ROW.start)
    image.writeUInt32LE(lengths[index], row + ROW.length)
    image.writeUInt16LE(localCount, row + ROW.locals)
    image.set(body, start)
    start += lengths[index]
  }
  return new Uint8Array(image)
}
