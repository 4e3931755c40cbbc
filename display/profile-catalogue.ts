import { AUTO } from "../src/core/products/auto"
import { findProfile, profileIds } from "../src/core/products/catalogue"
import { defineProfile, familyOf } from "../src/core/unit/profile"
import type { Profile } from "../src/core/unit/unit"

export const DEFAULT_PROFILE = "cd7220-cd5220"

export interface ProfileEntry {
  id: string
  product: string
  commandSet: string
  baud: number
}

const PRODUCTS: Record<string, string> = {
  pd2200: "Posiflex PD-2200",
  cd7220: "Partner CD7220",
  pd1200: "UTC PD1200",
  pdk229: "IEE PDK-229U",
  wpd220: "Wasp WPD-220",
  epson: "Epson DM-D110",
  wincor: "Wincor Nixdorf BA63",
  logic: "Logic Controls LD9000",
  ibm: "IBM SurePOS",
  led8: "Eight-digit LED",
  text: "Any script",
}

const COMMAND_SETS: Record<string, string> = {
  adm787: "ADM787",
  adm788: "ADM788",
  aedex: "Aedex",
  ba63: "VT100",
  cd5220: "CD5220",
  "dm-d110": "ESC/POS",
  dsp800: "DSP-800",
  emax: "EMAX AN101",
  epson: "Epson",
  escpos: "ESC/POS",
  futaba: "Futaba",
  iee: "IEE",
  ld9000: "Logic Controls",
  led8: "LED8N",
  "logic-controls": "Logic Controls PD3000",
  noritake: "Noritake",
  serial: "serial model",
  surepos: "Logic Controls and IBM",
  usb: "USB model",
  "utc-p": "UTC enhanced",
  "utc-s": "UTC standard",
  utf8: "plain text in UTF-8",
}

/** The profiles with the names that people know them by, which the firmware has no room for. */
export const profileCatalogue: ProfileEntry[] = profileIds().map(id => ({
  id,
  product: PRODUCTS[familyOf(id)],
  commandSet: COMMAND_SETS[id.slice(id.indexOf("-") + 1)],
  baud: (findProfile(id) as Profile).factoryLine.baud,
}))

/** All that a unit can be set to. */
export const profileChoices: ProfileEntry[] = [
  ...profileCatalogue,
  {
    id: AUTO,
    product: "Any of these",
    commandSet: "recognised from the traffic",
    baud: defineProfile().factoryLine.baud,
  },
]

export const PROFILE_NAMES: string[] = profileChoices.map(({ id }) => id)
