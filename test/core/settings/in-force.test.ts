import { expect, test } from "vitest"
import { recordOf } from "../../../client/setup/file"
import { Buffer } from "../../../src/core/bytes/buffer"
import { PC858, PC866 } from "../../../src/core/charset/pages"
import { allParts } from "../../../src/core/power-on"
import { settingsInForce } from "../../../src/core/settings/in-force"

const [CD5220, ESCPOS, PD2200, DM_D110] = ["cd7220-cd5220", "cd7220-escpos", "pd2200-epson", "epson-dm-d110"]
const [USA, GERMANY, UK] = [0, 2, 3]
const AUTO = { autoBaud: true }
const EURO = { codePage: "PC858", nationalSet: "uk" }
const at = (baud, format = "8N1") => ({ line: { baud, format } })
const as = profile => ({ profile })

// biome-ignore format: a table
const TABLE = [
  // devs.json              installer      till                            switches           running      in force
  [as("led8"),              {},            {},                             {},                {},          { ...as("led8"), ...at(2400) }],
  [{},                      as(PD2200),    {},                             {},                {},          as(PD2200)],
  [{},                      as("acme"),    {},                             {},                {},          as(CD5220)],
  [{},                      {},            as(ESCPOS),                     {},                {},          as(ESCPOS)],
  [as(PD2200),              as(CD5220),    as(ESCPOS),                     {},                {},          as(ESCPOS)],
  [{},                      as(PD2200),    as(ESCPOS),                     {},                {},          as(PD2200)],
  [{},                      as(PD2200),    as(ESCPOS),                     as(CD5220),        {},          as(CD5220)],
  [{},                      {},            {},                             as(PD2200),        as(ESCPOS),  as(ESCPOS)],

  [at(300, "7E1"),          {},            {},                             {},                {},          at(300, "7E1")],
  [at(300, "7E1"),          at(600),       {},                             {},                {},          at(600)],
  [at(300),                 at(600, "7O1"), { baud: 1200 },                {},                {},          at(1200, "7O1")],
  [at(300),                 at(600),       { format: "8E1" },              {},                {},          at(600, "8E1")],
  [as(PD2200),              at(600),       { baud: 1200 },                 {},                {},          at(600)],
  [{},                      at(600),       { baud: 1200, format: "8E1" },  { baud: 2400 },    {},          at(2400, "8E1")],
  [{},                      at(600),       { baud: 1200, format: "8E1" },  { format: "7N1" }, {},          at(1200, "7N1")],
  [{},                      {},            { baud: 1200 },                 as(PD2200),        {},          at(9600)],
  [as(PD2200),              {},            { baud: 1200 },                 as(CD5220),        {},          at(1200)],
  [{},                      at(600),       { baud: 1200 },                 { baud: 2400 },    at(4800),    at(4800)],

  [AUTO,                    {},            {},                             {},                {},          { findsBaud: true }],
  [AUTO,                    at(600),       {},                             {},                {},          { findsBaud: false }],
  [AUTO,                    at("auto"),    {},                             {},                {},          { findsBaud: true, ...at(57600) }],
  [{},                      at("auto"),    {},                             {},                {},          { findsBaud: false, ...at(57600) }],
  [AUTO,                    at("auto"),    {},                             { baud: 2400 },    {},          { findsBaud: false, ...at(2400) }],

  [{},                      {},            {},                             {},                {},          { codePage: undefined, nationalSet: USA }],
  [{},                      EURO,          {},                             {},                {},          { codePage: PC858, nationalSet: UK }],
  [{},                      EURO,          { characterSet: "germany" },    {},                {},          { codePage: PC858, nationalSet: GERMANY }],
  [{},                      EURO,          { characterSet: "russia" },     {},                {},          { codePage: PC866, nationalSet: USA }],
  [{},                      EURO,          { characterSet: "russia" },     as(PD2200),        {},          { codePage: PC858, nationalSet: UK }],
  [as(DM_D110),             EURO,          { memorySwitches: [17] },       {},                {},          { codePage: PC866, nationalSet: UK }],
  [as(DM_D110),             EURO,          { memorySwitches: [0, 2] },     {},                {},          { codePage: PC858, nationalSet: GERMANY }],
  [as(DM_D110),             EURO,          { memorySwitches: [99, 99] },   {},                {},          { codePage: PC858, nationalSet: UK }],
  [{},                      EURO,          { memorySwitches: [17, 2] },    {},                {},          { codePage: PC858, nationalSet: UK }],
]

test.each(TABLE)("devs.json %j, installer %j, till %j, switches %j, running %j", (...row: object[]) => {
  const [devsJson, installer, till, switched, running, expected] = row
  const { profile, line } = running as { profile?: string; line?: undefined }
  const configured = { profile: CD5220, ...devsJson }
  const record = recordOf({ ...installer, till }, at(57600) as never)
  const sources = { configured, record: Buffer.from(record), switched }
  const { findProfile } = allParts(configured)
  const inForce = settingsInForce(sources, findProfile, profile && findProfile(profile), line)
  expect({ ...inForce, profile: inForce.profile.id }).toMatchObject(expected)
  expect(new Uint8Array(sources.record)).toEqual(record)
})
