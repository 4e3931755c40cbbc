// The commands that give a command set away. The board has no room for every profile's table at once, so the few that
// tills really send are listed again here; a test holds each against the tables of its groups.
import { type Buffer, hex } from "../bytes/buffer"
import {
  ADM,
  AEDEX,
  CD5220,
  DSP800,
  ESCPOS,
  FUTABA,
  IEE,
  LED8,
  LOGIC_CONTROLS,
  NORITAKE,
  PD1200,
  POSIFLEX_EPSON,
  SUREPOS,
  TERMINALS,
  TEXT,
  UTC_ENHANCED,
  UTC_STANDARD,
  WINCOR,
} from "./groups"

/** A signature's weight is added to its groups. */
export const WEIGHT_SHIFT = 20
/** It may as well be an argument of a command whose start was missed. */
export const FAINT = 4 << WEIGHT_SHIFT
export const LIKELY = 32 << WEIGHT_SHIFT
export const SURE = 64 << WEIGHT_SHIFT

/** A picture's dots can spell anything, so between these two nothing counts. */
export const BEGINS_PICTURE = 1 << 18
export const ENDS_RECEIPT = 1 << 19

const EPSON = ESCPOS | POSIFLEX_EPSON
const PARTNER = ESCPOS | CD5220 | AEDEX | ADM | UTC_STANDARD | UTC_ENHANCED | DSP800
const PRINTERS = 0

/**
 * A command's bytes, the lowest and highest value of each byte after them, and whose it is. A range from above 00 up
 * to ff is for the byte that follows the command, which is looked at and left.
 */
export type AddSignature = (bytes: Buffer, ranges: Buffer, vote: number) => void

/** The first that fits counts. Each begins with a control byte or `!`. */
export function listSignatures(add: AddSignature): void {
  const nothing = hex``
  const character = hex`20 ff`

  add(hex`1f 24`, hex`01 14  01 02`, SURE | EPSON | IEE)
  add(hex`1f 43`, hex`00 01`, SURE | EPSON | LED8)
  add(hex`1f 58`, hex`01 04`, SURE | EPSON | IEE)
  add(hex`1f`, hex`01 03`, LIKELY | EPSON)
  add(hex`1f 10`, hex`00 27`, LIKELY | TERMINALS)
  add(hex`1f`, hex`11 14`, LIKELY | TERMINALS)
  add(hex`1f`, character, FAINT | TERMINALS | ADM | EPSON)
  add(hex`1b 40`, nothing, FAINT | EPSON | CD5220 | IEE | LED8)
  add(hex`1b 74`, hex`00 ff`, FAINT | EPSON | IEE | LED8)
  add(hex`1b 3d`, hex`00 00`, SURE | ENDS_RECEIPT | POSIFLEX_EPSON)
  add(hex`1b 3d`, hex`01 01`, LIKELY | ENDS_RECEIPT | EPSON | CD5220 | IEE)
  add(hex`1b 3d`, hex`02 03`, LIKELY | ENDS_RECEIPT | ESCPOS | CD5220 | IEE | LED8)
  add(hex`1b 26`, hex`01 01`, LIKELY | ESCPOS | CD5220 | IEE)
  add(hex`02 05`, hex`42 53`, LIKELY | PARTNER)

  add(hex`1b 51 41`, hex`2d 39`, SURE | CD5220 | LED8)
  add(hex`1b 51`, hex`41 44`, SURE | CD5220)
  add(hex`1b 6c`, hex`01 14  01 02`, SURE | CD5220)
  add(hex`1b 5f`, hex`00 01`, SURE | CD5220)
  add(hex`1b 2a`, hex`02 04`, LIKELY | CD5220)
  add(hex`1b 11`, nothing, LIKELY | CD5220)
  add(hex`1b 12`, nothing, LIKELY | CD5220)
  add(hex`1b 13`, nothing, LIKELY | CD5220 | LOGIC_CONTROLS)
  add(hex`1b 5b`, hex`48 4b`, LIKELY | CD5220 | WINCOR | TEXT)
  add(hex`1b 5b`, hex`41 52`, LIKELY | CD5220)
  add(hex`1b 5b`, hex`30 39`, SURE | WINCOR | TEXT)
  add(hex`1b 73`, hex`30 34`, SURE | LED8)

  add(hex`21 23 38`, nothing, SURE | AEDEX)
  add(hex`21 23`, hex`31 39`, LIKELY | AEDEX)
  add(hex`1b 75`, hex`41 49`, SURE | UTC_ENHANCED)
  add(hex`04 01`, hex`25 53`, SURE | DSP800)

  add(hex`1b 48`, hex`00 27`, SURE | NORITAKE)
  add(hex`1b 49`, nothing, LIKELY | NORITAKE)
  add(hex`0e 0c`, nothing, LIKELY | NORITAKE)
  add(hex`0e`, character, LIKELY | ADM | IEE | NORITAKE)
  add(hex`0f`, hex`0c 0f`, FAINT | ADM | UTC_STANDARD | IEE)
  add(hex`0f`, hex`00 1f  20 ff`, LIKELY | UTC_STANDARD)
  add(hex`0f`, character, LIKELY | ADM | UTC_STANDARD | IEE)
  add(hex`15`, nothing, FAINT | IEE | NORITAKE | SUREPOS)
  add(hex`16`, nothing, FAINT | IEE | NORITAKE)
  add(hex`1a`, nothing, FAINT | IEE | SUREPOS)

  add(hex`10`, hex`00 27  08 ff`, LIKELY | TERMINALS)
  add(hex`00 01 02`, nothing, LIKELY | SUREPOS)
  add(hex`1b 06`, nothing, LIKELY | LOGIC_CONTROLS)
  add(hex`1b 26`, hex`00 0a`, LIKELY | LOGIC_CONTROLS)
  add(hex`03`, character, FAINT | LOGIC_CONTROLS)
  add(hex`04`, character, FAINT | FUTABA | LOGIC_CONTROLS | PD1200 | SUREPOS)
  add(hex`05`, character, FAINT | FUTABA | LOGIC_CONTROLS)
  add(hex`1e`, hex`02 ff`, FAINT | PD1200 | ADM)
  add(hex`11`, nothing, FAINT | TERMINALS | NORITAKE | IEE | ADM)
  add(hex`12`, nothing, FAINT | TERMINALS | NORITAKE | IEE | ADM)
  add(hex`13`, nothing, FAINT | TERMINALS | IEE)
  add(hex`14`, nothing, FAINT | TERMINALS | NORITAKE | IEE)
  add(hex`0b`, nothing, FAINT | EPSON | CD5220 | LED8)
  add(hex`0c`, nothing, FAINT | EPSON | CD5220 | ADM | NORITAKE | LED8 | TEXT)
  add(hex`18`, nothing, FAINT | EPSON | CD5220 | PD1200 | LED8)

  // From a receipt that was under way at power-on. Their arguments must not be taken for commands.
  add(hex`1d 76 30`, hex`00 03`, LIKELY | BEGINS_PICTURE)
  add(hex`1d 28 4c`, nothing, LIKELY | BEGINS_PICTURE)
  add(hex`1b 2a`, hex`20 21`, LIKELY | BEGINS_PICTURE)
  add(hex`1d 56`, nothing, LIKELY | ENDS_RECEIPT)
  add(hex`1b 21`, hex`00 ff`, LIKELY | PRINTERS)
  add(hex`1b 64`, hex`02 1a`, LIKELY | PRINTERS)
  add(hex`1d`, hex`21 76  00 ff`, LIKELY | PRINTERS)
}
