import {
  FACTORY_LINE,
  FRAME_FORMATS,
  HIGHEST_BAUD,
  isBaud,
  isFrameFormat,
  LOWEST_BAUD,
} from "../../common/line-settings"
import { UserError } from "../../common/user-error"
import { findProfile } from "../../src/core/products/catalogue"
import type { LineSettings } from "../../src/core/settings/line-settings"

export const LINE_FLAGS = {
  baud: { value: "RATE", help: `the display's baud rate (default: the profile's, mostly ${FACTORY_LINE.baud})` },
  format: { value: "FORMAT", help: `its data bits, parity and stop bits: ${FRAME_FORMATS.join(", ")} (mostly 8N1)` },
}

/** What the flags leave open is as the profile has it from the factory. */
export function lineSettings(flags: { baud?: string; format?: string }, profile = ""): LineSettings {
  const factory = findProfile(profile)?.factoryLine ?? FACTORY_LINE
  const baud = Number(flags.baud?.replace(/,(?=\d{3}\b)/g, "") ?? factory.baud)
  const format = flags.format?.replaceAll("-", "").toUpperCase() ?? factory.format
  if (!isBaud(baud)) {
    throw new UserError(`"${flags.baud}" is not a baud rate. Give a number from ${LOWEST_BAUD} to ${HIGHEST_BAUD}.`)
  }
  if (!isFrameFormat(format)) {
    throw new UserError(`"${flags.format}" is not a format. Choose from ${FRAME_FORMATS.join(", ")}.`)
  }
  return { baud, format }
}
