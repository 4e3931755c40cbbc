// The panel models read drawn dots with the driver's own font, so the font itself is held to X11's misc-fixed here.
import { execFileSync } from "node:child_process"
import { readFileSync } from "node:fs"
import { expect, test } from "vitest"
import { drawCharacter, fontCharacters } from "../../../sim/models/panels/reading"
import { needProgram } from "../../support/system-program"

/** How many of the font's other glyphs may look more like a character's model than its own does. */
const MOST_RIVALS = 10
/** How many glyphs are misc-fixed 6x10's, dot for dot. The others had to be redrawn to fit. */
const COPIED = 273

const dotsOf = character => drawCharacter(character).slice(0, 7)

/** Rows of `#` and `.`, by character. */
function miscFixed(context, size) {
  const file = `/usr/share/fonts/X11/misc/${size}.pcf.gz`
  const bdf = execFileSync(needProgram(context, "pcf2bdf", "pcf2bdf xfonts-base"), [file], { encoding: "utf8" })
  const toDots = hex => Number.parseInt(hex, 16).toString(2).padStart(8, "0").replaceAll("0", ".").replaceAll("1", "#")
  const glyphs = [...bdf.matchAll(/ENCODING (\d+)\n.*?BITMAP\n(.*?)\nENDCHAR/gs)]
  return new Map(glyphs.map(([, code, rows]) => [String.fromCodePoint(code), rows.split("\n").map(toDots)]))
}

/** The lit dots, with their box scaled to a unit square. */
function shapeOf(rows) {
  const dots = rows.flatMap((row, y) => [...row].flatMap((dot, x) => (dot === "#" ? [[x, y]] : [])))
  const scales = [0, 1].map(axis => {
    const [least, most] = [Math.min, Math.max].map(end => end(...dots.map(dot => dot[axis])))
    return place => (most > least ? (place - least) / (most - least) : 0.5)
  })
  return dots.map(dot => dot.map((place, axis) => scales[axis](place)))
}

function meanGap(from, to) {
  let sum = 0
  for (const [x, y] of from) sum += to.reduce((least, dot) => Math.min(least, (x - dot[0]) ** 2 + (y - dot[1]) ** 2), 2)
  return sum / from.length
}

/** Model-labelled pictures of the glyphs that misc-fixed lacks, or draws too differently to judge by. */
function redrawnGlyphs() {
  const paragraphs = readFileSync(new URL("redrawn-glyphs.txt", import.meta.url), "utf8").split("\n\n")
  return paragraphs.flatMap(paragraph => {
    const [characters, ...rows] = paragraph
      .trim()
      .split("\n")
      .map(line => line.split(/ +/))
    return characters.map((character, at) => [character, rows.map(row => row[at])])
  })
}

test("each glyph is misc-fixed's, or nearer to misc-fixed's than all but a few others are, or is as pictured", context => {
  const fonts = ["6x10", "6x13"].map(size => miscFixed(context, size))
  const pictured = new Map(redrawnGlyphs())
  for (const [character, dots] of pictured) expect(dotsOf(character), character).toEqual(dots)

  const shapes = fontCharacters.map(character => shapeOf(dotsOf(character))).filter(shape => shape.length > 0)
  const rivals = (character, dots) => {
    const models = fonts.filter(font => font.has(character)).map(font => shapeOf(font.get(character)))
    const distance = shape => Math.min(...models.map(model => meanGap(shape, model) + meanGap(model, shape)))
    const own = distance(shapeOf(dots))
    return own === 0 ? 0 : shapes.filter(shape => distance(shape) < own - 1e-9).length
  }
  const isCopy = character =>
    fonts[0].has(character) && `${shapeOf(fonts[0].get(character))}` === `${shapeOf(dotsOf(character))}`
  const judged = fontCharacters.filter(character => !pictured.has(character) && /\S/.test(character))
  expect(judged.filter(character => !dotsOf(character).join().includes("#"))).toEqual([])
  expect(judged.filter(character => rivals(character, dotsOf(character)) > MOST_RIVALS)).toEqual([])
  const copied = judged.filter(isCopy)
  expect(copied.length).toBeGreaterThanOrEqual(COPIED)
  // Likeness cannot tell one accent from another, but it catches most records that have slipped by a few places.
  const sample = judged.filter((_, at) => at % 10 === 0)
  const caught = sample.filter((character, at) => rivals(character, dotsOf(judged.at(10 * at - 7))) > MOST_RIVALS)
  expect(caught.length / sample.length).toBeGreaterThan(0.9)
})
