import type { LedWiring } from "../src/drivers/wiring"
import type { Chip } from "./chips"

export const SWITCH_SIGNALS = ["switch1", "switch2", "switch3", "switch4", "switch5", "switch6"] as const

/** Every line that can join the microcontroller to another part. A `2` marks the operator's side. */
export const SIGNALS = [
  "sck",
  "mosi",
  "miso",
  "sda",
  "scl",
  "uartCs",
  "uartIrq",
  "rs",
  "enable",
  "enable2",
  "d4",
  "d5",
  "d6",
  "d7",
  "backlight",
  "strobe",
  "strobe2",
  "poleCs",
  "button",
  ...SWITCH_SIGNALS,
] as const

export type Signal = (typeof SIGNALS)[number]

/** GPIO numbers. A signal that the board has no room for is left out. */
export type PinMap = Partial<Record<Signal, number>>

export const UART_BUSES = ["spi", "i2c"] as const

export type UartBus = (typeof UART_BUSES)[number]

export interface Board {
  /** DeviceScript's name for it. */
  readonly id: string
  readonly name: string
  readonly chip: Chip
  /** The file in DeviceScript's release, and the number by which that file knows its board. */
  readonly runtime: { readonly file: string; readonly productId: number }
  /** What is printed before a GPIO number beside its pin. */
  readonly pinPrefix: string
  /** The GPIOs that the runtime hands to a program. */
  readonly exposed: readonly number[]
  /** GPIOs that the runtime keeps for its I2C bus. */
  readonly i2cOnly: readonly number[]
  /** Its own LED, if that is a plain one on a GPIO. */
  readonly led?: LedWiring
  /** What the board's 5 V pin is called. */
  readonly supplyPin: string
  /** The USB vendor ids under which its serial boot loader may appear. */
  readonly usbSerialVendors: readonly number[]
  /** The standard pins, by the bus that the UART is on. */
  readonly pins: Readonly<Record<UartBus, PinMap>>
}

export function pinName(board: Board, gpio: number): string {
  return `${board.pinPrefix}${gpio}`
}
