// Reads dots as a person would: by knowing the font, and by the company that a letter keeps.
import { Attribute, GLYPH_HEIGHT, GLYPH_WIDTH } from "../../../src/core/charset/cells"
import { codePointAt, DOTS, findRecord, RECORD_SIZE } from "../../../src/drivers/panels/font"
import { FONT } from "../../../src/drivers/panels/font-table"
import { decorate } from "../../../src/drivers/panels/look"

export interface Reading {
  character: string
  /** Any of `Period`, `Comma`, `UnderMark` and `Reverse`. */
  attributes: number
}

export const UNKNOWN = "\ufffd"

/** Eight rows of `#` and `.`, the last of them the cursor's line. */
export function drawCharacter(character: string, attributes: number = Attribute.None): string[] {
  const code = character.charCodeAt(0)
  const offset = findRecord(code) + DOTS
  const dots = { body: FONT.getAt(offset, "i32"), edge: FONT[offset + GLYPH_WIDTH - 1] }
  decorate(dots, code, attributes)
  const columns = [0, 8, 16, 24].map(shift => dots.body >> shift).concat(dots.edge)
  const bits = [...Array.from({ length: GLYPH_HEIGHT }, (_, row) => GLYPH_HEIGHT - 1 - row), GLYPH_HEIGHT]
  return bits.map(bit => columns.map(column => ((column >> bit) & 1 ? "#" : ".")).join(""))
}

export const fontCharacters: string[] = Array.from({ length: FONT.length / RECORD_SIZE }, (_, index) =>
  String.fromCharCode(codePointAt(index * RECORD_SIZE)),
)

const DECORATIONS = [Attribute.None, Attribute.Reverse, Attribute.UnderMark, Attribute.Reverse | Attribute.UnderMark]
const STYLES = [Attribute.None, Attribute.Period, Attribute.Comma].flatMap(mark => DECORATIONS.map(rest => mark | rest))

/** For each style in turn, as far as has been needed: the characters that each pattern of dots can be. */
const indexes: Map<string, string[]>[] = []

function charactersWith(dots: string[], style: number): string[] {
  if (!indexes[style]) {
    indexes[style] = new Map()
    for (const character of fontCharacters) {
      const key = drawCharacter(character, STYLES[style]).join("")
      indexes[style].set(key, [...(indexes[style].get(key) ?? []), character])
    }
  }
  return indexes[style].get(dots.join("")) ?? []
}

/** A reversed or marked block is far likelier to be a till's own glyph: part of a bar, for one. */
const BLOCK_ELEMENT = /[\u2580-\u259f]/

/** The plainest reading of the dots. */
export function recognise(dots: string[]): Reading {
  for (const [style, attributes] of STYLES.entries()) {
    const [character] = charactersWith(dots, style)
    if (character && !(attributes && BLOCK_ELEMENT.test(character))) return { character, attributes }
  }
  return { character: UNKNOWN, attributes: Attribute.None }
}

/** The characters that have the same dots as this one, in order of code point. */
export function lookAlikes(character: string): string[] {
  return character === UNKNOWN ? [UNKNOWN] : charactersWith(drawCharacter(character), 0)
}

const SCRIPTS = [/\p{Script=Latin}/u, /\p{Script=Cyrillic}/u, /\p{Script=Greek}/u, /[\uff61-\uff9f]/]

/** The script that is the only one to fit some letter of the text. */
function scriptOf(text: string): RegExp | undefined {
  for (const character of text) {
    const shapes = lookAlikes(character)
    const script = SCRIPTS.find(script => shapes.every(shape => script.test(shape)))
    if (script) return script
  }
  return undefined
}

/** Settles look-alikes by their word, or failing that by their line: the "a" of "Чaй" is Cyrillic. */
export function readInContext(line: string): string {
  return line.replace(/\S+/g, word => {
    const script = scriptOf(word) ?? scriptOf(line)
    return [...word]
      .map(lookAlikes)
      .map(shapes => shapes.find(shape => script?.test(shape)) ?? shapes[0])
      .join("")
  })
}
