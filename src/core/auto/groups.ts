// Profiles that speak alike. Where the traffic fits several groups, the lowest bit is chosen.

export const WINCOR = 1 << 0
export const TEXT = 1 << 1
export const ESCPOS = 1 << 2
export const CD5220 = 1 << 3
export const AEDEX = 1 << 4
export const FUTABA = 1 << 5
export const LOGIC_CONTROLS = 1 << 6
export const ADM = 1 << 7
export const PD1200 = 1 << 8
export const UTC_STANDARD = 1 << 9
export const IEE = 1 << 10
export const NORITAKE = 1 << 11
export const UTC_ENHANCED = 1 << 12
export const DSP800 = 1 << 13
export const POSIFLEX_EPSON = 1 << 14
export const SUREPOS = 1 << 15
export const LED8 = 1 << 16
export const EVERY_GROUP = (1 << 17) - 1

/** Those that place the cursor with DLE. */
export const TERMINALS = FUTABA | LOGIC_CONTROLS | PD1200 | UTC_STANDARD | SUREPOS

/** The first that the image holds is used. */
export function profilesOf(group: number): string[] {
  switch (group) {
    case ESCPOS:
      return ["cd7220-escpos", "wpd220-escpos", "epson-dm-d110", "pdk229-epson"]
    case CD5220:
      return ["cd7220-cd5220", "wpd220-cd5220"]
    case AEDEX:
      return ["cd7220-aedex", "pdk229-emax", "pd2200-aedex"]
    case FUTABA:
      return ["pd2200-futaba", "pdk229-aedex"]
    case LOGIC_CONTROLS:
      return ["logic-ld9000", "pdk229-logic-controls"]
    case ADM:
      return ["cd7220-adm787", "cd7220-adm788"]
    case PD1200:
      return ["pd1200-serial", "pd1200-usb"]
    case UTC_STANDARD:
      return ["cd7220-utc-s"]
    case IEE:
      return ["pdk229-iee"]
    case NORITAKE:
      return ["pd2200-noritake"]
    case UTC_ENHANCED:
      return ["cd7220-utc-p"]
    case DSP800:
      return ["cd7220-dsp800"]
    case POSIFLEX_EPSON:
      return ["pd2200-epson"]
    case WINCOR:
      return ["wincor-ba63"]
    case SUREPOS:
      return ["ibm-surepos"]
    case LED8:
      return ["led8"]
    default:
      return ["text-utf8"]
  }
}
