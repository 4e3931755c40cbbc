// Random traffic made from a profile's own table, so that most of it is commands that do something.
import fc from "fast-check"
import { BYTES, LIMIT_MASK, SHAPE, TERMINATOR_SHIFT } from "../../src/core/decode/command"
import { powerOn } from "../../src/core/power-on"

const between = (min, max) => fc.integer({ min, max })
const anyByte = fc.oneof(between(0, 5), between(0, 20), between(0x20, 0x7e), between(0, 0xff))
const character = fc.oneof({ weight: 6, arbitrary: between(0x20, 0x7e) }, between(0x80, 0xff))
const someText = maxLength => fc.array(character, { maxLength, size: "max" })

function argumentsOf(shape) {
  if (typeof shape !== "number") {
    const ranges = Array.from({ length: shape.length / 2 }, (_, index) =>
      between(shape[2 * index], shape[2 * index + 1]),
    )
    return fc.tuple(...ranges)
  }
  if (shape <= LIMIT_MASK) return fc.array(anyByte, { minLength: shape, maxLength: shape })
  return someText((shape & LIMIT_MASK) + 3).map(text => [...text, (shape >> TERMINATOR_SHIFT) & 0xff])
}

/** Commands whose later bytes depend on their first, which a row's shape does not tell. */
const longCommands = fc.oneof(
  fc.tuple(between(1, 4), between(1, 10), between(1, 2), between(10, 20)).map(([window, left, top, right]) => {
    return [0x1b, 0x57, window, 1, left, top, right, 2]
  }),
  fc.tuple(between(1, 10), between(10, 20), between(1, 2)).map(window => [0x1b, 0x57, 1, ...window]),
  fc.tuple(character, anyByte, anyByte).map(([code, ...dots]) => [0x1b, 0x26, 1, code, code, 2, ...dots]),
  someText(12).map(text => [0x1f, 0x3a, ...text, 0x0a, 0x1f, 0x3a]),
)

const selectCommands = fc.constantFrom(
  [0x1b, 0x3d, 2],
  [0x1b, 0x3d, 1],
  [0x21, 0x23, 2],
  [4, 1, 0x3d, 0x32, 0x17],
  [0x1b, 0x40],
)

/** Steps for `play`. */
export function trafficFor(profile) {
  const { commands } = powerOn({ profile }).table
  const command = fc.oneof(...commands.map(row => argumentsOf(row[SHAPE]).map(args => [...row[BYTES], ...args])))
  const piece = fc.oneof(
    { weight: 10, arbitrary: command },
    { weight: 4, arbitrary: someText(45) },
    longCommands,
    selectCommands,
    fc.array(anyByte, { maxLength: 4 }),
  )
  const step = fc.oneof(
    {
      weight: 12,
      arbitrary: fc.array(piece, { maxLength: 8 }).map(pieces => ({ bytes: Uint8Array.from(pieces.flat()) })),
    },
    { weight: 5, arbitrary: between(0, 4000).map(wait => ({ wait })) },
    fc.constant({ powerCycle: true }),
  )
  return fc.array(step, { minLength: 1, maxLength: 8 })
}
