// The part of devs.json that makes an old pole display the panel.
import { SERIAL_POLE } from "../../boards/parts"
import { UserError } from "../../common/user-error"
import { findProfile } from "../../src/core/products/catalogue"
import type { Profile } from "../../src/core/unit/unit"
import type { PoleWiring, UartWiring } from "../../src/drivers/wiring"
import type { DevsJson } from "./schema"

const POLE_KEYS = ["profile", "port", "baud", "format", "address"] as const
/** A0 at GND and A1 at 3.3 V. */
const SECOND_UART_ADDRESS = "0x49"

export function checkPole({ panel, printer, doubleSided }: DevsJson): void {
  if (panel.type !== SERIAL_POLE) {
    const stray = POLE_KEYS.find(key => panel[key] !== undefined)
    if (!stray) return
    throw new UserError(`"panel.${stray}" is for an old pole. Remove it, or set "panel.type" to "${SERIAL_POLE}".`)
  }
  if (!panel.profile) {
    throw new UserError('"panel.profile" is missing. Name the old pole\'s command set; "polekit profiles" lists them.')
  }
  if (doubleSided) throw new UserError(`A ${SERIAL_POLE} panel has one side. Turn "doubleSided" off.`)
  if (printer !== "none" && panel.port !== "second-uart") {
    throw new UserError(
      '"printer" and the old pole both need the UART\'s channel B. Set "panel.port" to "second-uart", or "printer" to "none".',
    )
  }
}

function secondUart(first: UartWiring, chipSelect: number, typedAddress = SECOND_UART_ADDRESS): UartWiring {
  if (first.bus === "spi") return { ...first, chipSelect }
  const address = Number(typedAddress)
  if (address !== first.address) return { ...first, address }
  throw new UserError(`"panel.address" and "uart.address" are both ${typedAddress}. Give each UART its own.`)
}

export function wirePole({ panel }: DevsJson, uart: UartWiring, chipSelect: number): PoleWiring | undefined {
  const { profile, port = "printer", address } = panel
  if (!profile) return undefined
  if (address && (port === "printer" || uart.bus === "spi")) {
    throw new UserError('"panel.address" is for a second UART on I2C, and this unit has none. Remove it.')
  }
  const { factoryLine } = findProfile(profile) as Profile
  const line = { baud: panel.baud ?? factoryLine.baud, format: panel.format ?? factoryLine.format }
  return { port, uart: port === "printer" ? uart : secondUart(uart, chipSelect, address), profile, line }
}
