import fc from "fast-check"
import { describe, expect, test } from "vitest"
import { Display } from "../../../display/display"
import { loadVmCore } from "../../../sim/engines/vm/vm-core"

const SEED = 576
const SELECT_DISPLAY = "\x1b=\x02"

const dots = (count, spelling = SELECT_DISPLAY) => `\xff${spelling}`.repeat(count).slice(0, count)

const IMAGES = {
  "GS v 0": `\x1dv0\x00\x03\x00\x00\x01${dots(768)}`,
  "GS Q 0": `\x1dQ0\x00\x08\x00\x02\x00${dots(16)}`,
  "ESC * of 8 dots": `\x1b*\x00\x10\x00${dots(16)}`,
  "ESC * of 24 dots": `\x1b*!\x00\x01${dots(768)}`,
  "GS ( L": `\x1d(L\x0e\x00${dots(14)}`,
  "GS ( k": `\x1d(k\x1b\x00${dots(27)}`,
  "GS 8 L": `\x1d8L\x04\x00\x01\x00${dots(65_540)}`,
  "GS *": `\x1d*\x1b\x02${dots(432)}`,
  "FS q of two images": `\x1cq\x02\x01\x00\x02\x00${dots(16)}\x03\x00\x01\x00${dots(24)}`,
}

function play(parts, options = {}, powerOn = undefined) {
  let printed = ""
  const toPrinter = bytes => {
    printed += Buffer.from(bytes).toString("latin1")
  }
  const display = new Display({ profile: "cd7220-escpos", wholeImages: true, ...options }, { toPrinter }, powerOn)
  for (const part of parts) {
    if (typeof part === "number") display.advance(part)
    else display.write(Buffer.from(part, "latin1"))
  }
  return { printed, shown: display.snapshot().lines.join("").trim() }
}

describe.each(Object.entries(IMAGES))("%s", (_, image) => {
  const receipt = `\x1b=\x01${image}${SELECT_DISPLAY}`

  test("is cut short without the setting", () => {
    expect(play([receipt], { wholeImages: false }).printed.length).toBeLessThan(20)
  })

  test("prints whole, and the display is back at its very end, however it is split", () => {
    const stream = `${receipt}Tea`
    for (const parts of [[stream], [...stream]]) expect(play(parts)).toEqual({ printed: receipt, shown: "Tea" })
  })

  test("prints whole with both devices selected", () => {
    const stream = `\x1b=\x03${image}`
    expect(play([`${stream}\x0cTea`])).toEqual({ printed: `${stream}\x0cTea`, shown: "Tea" })
    expect(play([stream])).toEqual(play([...stream]))
  })

  test("prints whole on a unit that keeps the select command from the printer", () => {
    const options = { profile: "pd2200-epson", epsonDeviceNumbers: true }
    expect(play([`${receipt}Tea`], options)).toEqual({ printed: image, shown: "Tea" })
  })
})

test("it guards any select command", () => {
  const image = `\x1b*\x00\x10\x00${dots(16, "!#\x02")}`
  expect(play([`\x01${image}!#\x02Tea`], { profile: "pd2200-futaba" })).toEqual({ printed: image, shown: "Tea" })
})

test.each([
  ["a line of stars after a spacing of 29", "\x1b3\x1d********"],
  ["a bracket after it", "\x1b3\x1d(a)"],
  ["another function of GS (", "\x1d(E\x03\x00\x01IN"],
  ["an empty image", "\x1dv0\x00\x00\x00\x00\x00"],
])("%s does not hide the select command", (_, text) => {
  expect(play([`\x1b=\x01${text}${SELECT_DISPLAY}Tea`]).shown).toBe("Tea")
})

test("an image that the till gives up on is forgotten after ten silent seconds", () => {
  const half = `\x1b=\x01${IMAGES["GS v 0"].slice(0, 100)}`
  expect(play([half, 9000, "\xff", 9000, `${SELECT_DISPLAY}Tea`]).shown).toBe("")
  expect(play([half, 10_000, `${SELECT_DISPLAY}Tea`]).shown).toBe("Tea")
})

test("on receipts without such dots it changes nothing", () => {
  const piece = fc.constantFrom(
    "Tea\n",
    "\x1b@",
    "\x1b!\x1b",
    "\x1d",
    "\x1c",
    "\x1b=\x01",
    "\x1b*\x00\x02\x00ab",
    SELECT_DISPLAY,
  )
  const property = fc.property(fc.array(piece, { maxLength: 30 }), pieces => {
    const stream = `\x1b=\x01${pieces.join("")}`
    expect(play([stream])).toEqual(play([stream], { wholeImages: false }))
  })
  fc.assert(property, { seed: SEED, numRuns: 200 })
})

test("the vm engine counts alike", async () => {
  const receipt = `\x1b=\x01${Object.values(IMAGES).join("")}${SELECT_DISPLAY}`
  expect(play([`${receipt}Tea`], {}, await loadVmCore())).toEqual({ printed: receipt, shown: "Tea" })
})
