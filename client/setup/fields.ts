// The one description of a settings file. A key that is left out is not stored, so devs.json decides it.
import { z } from "zod"
import { FRAME_FORMATS } from "../../common/line-settings"
import { PROFILE_NAMES } from "../../display/profile-catalogue"
import { BAUD_RATES, devsJson } from "../../image/devs-json/schema"
import { SPACE } from "../../src/core/charset/ascii"
import { COLUMNS, GLYPH_HEIGHT, GLYPH_WIDTH, ROWS } from "../../src/core/charset/cells"
import { choicesOf } from "../../src/core/menu/choices"
import { noSwitches } from "../../src/core/menu/switches"
import { powerOn } from "../../src/core/power-on"
import { AUTO } from "../../src/core/products/auto"
import { profileIds } from "../../src/core/products/catalogue"
import { LAYER_COUNT, MEMORY_SWITCH_COUNT } from "../../src/core/settings/record"

export const FILE_VERSION = 1

const MENU = choicesOf(powerOn({ profile: profileIds()[0] }), [], noSwitches(), () => {})

/** What an item of the unit's menu offers, each as one word. */
const namesIn = (item: string): string[] =>
  MENU.filter(({ name }) => name === item)
    .flatMap(({ labels }) => labels)
    .map(label => `${label}`.replace(/ (I+)$/, (_, numeral) => ` ${numeral.length}`).replace(" ", "-"))

export const PAGE_NAMES: string[] = namesIn("Charset")
/** In the order of their numbers. */
export const NATIONAL_SETS: string[] = namesIn("Country").map(name => name.toLowerCase())
/** In the order of the arguments of `STX 05 S`. */
export const PARTNER_SETS: string[] = [
  ...NATIONAL_SETS.slice(0, NATIONAL_SETS.indexOf("spain-2")),
  ...["slavonic", "russia", "factory-1", "factory-2", "glyphs"],
]

const baud = z.literal(BAUD_RATES)
const format = z.enum(FRAME_FORMATS)
const byteFrom = (lowest: number): z.ZodInt => {
  const fault = `must be a number from ${lowest} to 255`
  return z.int(fault).min(lowest, fault).max(0xff, fault)
}

const GLYPH_FAULT = `must be ${GLYPH_HEIGHT} rows of ${GLYPH_WIDTH} dots, such as "#...#", with # for a lit one`
const glyphRow = z.string(GLYPH_FAULT).regex(new RegExp(`^[#.]{${GLYPH_WIDTH}}$`), GLYPH_FAULT)

const LAYER_FAULT = `must be null, or ${ROWS} lines of up to ${COLUMNS} characters`
const layer = z.array(z.string(LAYER_FAULT).max(COLUMNS, LAYER_FAULT), LAYER_FAULT).length(ROWS, LAYER_FAULT).nullable()

const listOf = <Item extends z.ZodType>(item: Item, most: number): z.ZodOptional<z.ZodArray<Item>> =>
  z.array(item, "must be a list in square brackets").max(most, `has more than ${most} items. Remove one`).optional()

export const settingsFile = z.strictObject({
  version: z.literal(FILE_VERSION).default(FILE_VERSION),
  profile: z.enum(PROFILE_NAMES).optional(),
  line: z
    .strictObject({
      baud: z.literal([...BAUD_RATES, AUTO]).optional(),
      format: format.optional(),
      foundBaud: baud.optional(),
    })
    .optional(),
  codePage: z.enum(PAGE_NAMES).optional(),
  nationalSet: z.enum(NATIONAL_SETS).optional(),
  greeting: devsJson.shape.greeting,
  messages: listOf(z.union([z.string(), z.array(byteFrom(SPACE))], "must be text, or a list of codes"), ROWS),
  glyphs: z
    .record(z.string(), z.array(glyphRow, GLYPH_FAULT).length(GLYPH_HEIGHT, GLYPH_FAULT), "must be codes in braces")
    .optional(),
  till: z
    .strictObject({
      profile: z.enum(profileIds()).optional(),
      baud: baud.optional(),
      format: format.optional(),
      characterSet: z.enum(PARTNER_SETS).optional(),
      layers: listOf(layer, LAYER_COUNT),
      memorySwitches: listOf(byteFrom(0), MEMORY_SWITCH_COUNT),
    })
    .optional(),
})

export type SettingsFile = z.output<typeof settingsFile>
