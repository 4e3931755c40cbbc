import measuredRates from "../../boards/lossless-rates.json"
import type { ResolvedConfiguration } from "../devs-json/configuration"
import { BAUD_RATES } from "../devs-json/schema"

/** The highest baud rate at which an emulated RP2040 lost nothing without a handshake, by UART bus, then panel bus. */
type Rates = Partial<Record<string, Partial<Record<string, number>>>>

/** What the user should know about this unit keeping up with its till, if anything. */
export function speedNotice(
  { board, configuration, line: { baud } }: ResolvedConfiguration,
  rates: Rates = measuredRates,
): string | undefined {
  const { uart, panels } = configuration.wiring
  if (!uart) return 'Note: the till reaches this unit through "polekit bridge".'
  const rate = board.chip.name === "RP2040" ? rates[uart.bus]?.[panels[0]?.bus.type] : undefined
  if (rate === 0)
    return "Warning: this wiring lost data at every rate in emulation. Turn the till's hardware handshake on."
  if (rate !== undefined && configuration.unit.autoBaud && rate < Math.max(...BAUD_RATES)) {
    return `Note: this wiring lost nothing in emulation up to ${rate} baud. Turn a faster till's hardware handshake on.`
  }
  if (rate !== undefined && baud > rate) {
    const wayOut = "Turn the till's hardware handshake on, or lower the rate on both"
    return `Warning: ${baud} baud is above ${rate}, the highest rate at which this wiring lost nothing in emulation. ${wayOut}.`
  }
  if (rate !== undefined && panels.length === 1) return undefined
  const what = board.chip.name !== "RP2040" ? `an ${board.chip.name}` : rate ? "a double-sided unit" : "this wiring"
  return `Note: the highest lossless baud rate of ${what} has not been measured. Turn the till's hardware handshake on if it has one.`
}
