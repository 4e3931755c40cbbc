// What a builder solders: each part's own pin names, and what goes to them.
import type { Board } from "../../boards/board"
import { type AnyPanelType, PANEL_TYPES, PANELS, SERIAL_POLE } from "../../boards/parts"
import type { Signal, UartBus } from "../../boards/signals"

export interface Part {
  readonly name: string
  /** What stands between the board's 3.3 V and a 5 V part. */
  readonly shifter?: Part
  /** The part's name for each signal that it takes. */
  readonly pins: Partial<Record<Signal, string>>
  /** Its other pins, and what each is tied to. */
  readonly ties: Readonly<Record<string, string>>
}

export interface PanelPart extends Part {
  readonly types: readonly AnyPanelType[]
  /** Ends a heading. */
  readonly title: string
  /** For a part that goes on the same bus as the UART. */
  readonly onBus?: Record<UartBus, Partial<Part>>
  readonly note?: string
}

/** Stands for the board's own 5 V pin, which USB feeds too. */
const BOARD_SUPPLY = "board's supply pin"

export const netName = (board: Board, net: string): string =>
  net === BOARD_SUPPLY ? `the board's ${board.supplyPin} pin` : net

/** A CJMCU-752 has an AMS1117, which cannot make 3.3 V from 3.3 V. */
const UART_TIES = {
  "VCC (CJMCU-752)": BOARD_SUPPLY,
  "VCC (no regulator)": "3.3 V",
  GND: "GND",
  RESET: "3.3 V",
  "GPIO0–7": "10 kΩ to 3.3 V",
}
const SPI_TIES = { ...UART_TIES, "I2C/SPI": "GND", "SDA/VSS": "GND" }
const I2C_TIES = { ...UART_TIES, "I2C/SPI": "3.3 V", "A0/CS": "3.3 V", "A1/SI": "3.3 V" }

/** An idle data line is high, and a ready line is low. */
const TO_PORTS = {
  RXA: "till's MAX3232",
  CTSA: "till's MAX3232, or else GND",
  RXB: "printer's MAX3232, or else 3.3 V",
  CTSB: "printer's MAX3232, or else GND",
}
const TO_POLE = { TXA: "pole's MAX3232", "RXA, RXB": "3.3 V", "CTSA, CTSB": "GND" }

export const UART_PARTS: Record<UartBus, Part> = {
  spi: {
    name: "SC16IS752",
    pins: { miso: "SO", uartCs: "A0/CS", uartIrq: "IRQ", sck: "SCL/SCLK", mosi: "A1/SI" },
    ties: { ...SPI_TIES, ...TO_PORTS },
  },
  i2c: {
    name: "SC16IS752",
    pins: { uartIrq: "IRQ", sda: "SDA/VSS", scl: "SCL/SCLK" },
    ties: { ...I2C_TIES, ...TO_PORTS },
  },
}

/** Its receivers' inputs have resistors inside, and its drivers' have none. */
export const TRANSCEIVER: Part = {
  name: "Each MAX3232",
  pins: {},
  ties: { VCC: "3.3 V", GND: "GND", "spare T1IN, T2IN": "3.3 V" },
}

/** Not an HCT part, whose inputs would feed the panel from the board's pins while the 5 V supply is off. */
const BUFFER: Part = {
  name: "74AHCT541",
  pins: {},
  ties: { VCC: "5 V", GND: "GND", "OE1, OE2": "GND", "spare A inputs": "GND" },
}

const I2C_SHIFTER: Part = {
  name: "I2C shifter",
  pins: {},
  ties: { LV: "3.3 V", HV: "5 V", GND: "GND", "5 V side's SDA, SCL": "4.7 kΩ each to 5 V, if not fitted" },
}

const STAYS_HIGH = "10 kΩ to 3.3 V"
const I2C_PULL_UP = "4.7 kΩ to 3.3 V"
const PULL_UPS: Partial<Record<Signal, string>> = {
  sda: I2C_PULL_UP,
  scl: I2C_PULL_UP,
  uartIrq: "1 kΩ to 3.3 V",
  uartCs: STAYS_HIGH,
  poleCs: STAYS_HIGH,
  strobe: STAYS_HIGH,
  strobe2: STAYS_HIGH,
}

/** What holds a line while nothing drives it, as before the program starts. No part is then selected. */
export const resistorOn = (signal: Signal): string => PULL_UPS[signal] ?? "10 kΩ to GND"

const typesOn = (...buses: string[]): AnyPanelType[] =>
  buses.flatMap(bus => PANEL_TYPES.filter(type => PANELS[type].bus === bus))

export const PANEL_PARTS: readonly PanelPart[] = [
  {
    types: typesOn("parallel"),
    title: "parallel panel",
    name: "LCD or CU-U VFD",
    shifter: BUFFER,
    pins: { rs: "4 RS", enable: "6 E", d4: "11 D4", d5: "12 D5", d6: "13 D6", d7: "14 D7" },
    ties: { "1 GND": "GND", "2 VDD": "5 V", "3 V0 (LCD)": "contrast trimmer", "5 R/W": "GND", "7–10 D0–D3": "5 V" },
  },
  {
    types: typesOn("serial", "74hc595"),
    title: "SPI panel",
    name: "PT6314 VFD or 74HC595",
    shifter: BUFFER,
    pins: { mosi: "SI or DAT", sck: "SCK or CLK", strobe: "STB or LAT" },
    ties: { GND: "GND", VCC: "5 V" },
  },
  {
    types: typesOn("pcf8574"),
    title: "I2C panel",
    name: "PCF8574 backpack",
    shifter: I2C_SHIFTER,
    pins: { scl: "SCL", sda: "SDA" },
    ties: { GND: "GND", VCC: "5 V" },
  },
  {
    types: [SERIAL_POLE],
    title: "old pole",
    name: "Second SC16IS752",
    note: "The second UART is for `panel.port` `second-uart`. Without it, [the pole](how-to/drive-an-old-pole.md) hangs on the first one's TXB.",
    pins: {},
    ties: {},
    onBus: {
      spi: {
        pins: { poleCs: "A0/CS", miso: "SO", sck: "SCL/SCLK", mosi: "A1/SI" },
        ties: { ...SPI_TIES, ...TO_POLE },
      },
      i2c: { pins: { sda: "SDA/VSS", scl: "SCL/SCLK" }, ties: { ...I2C_TIES, "A0/CS": "GND", ...TO_POLE } },
    },
  },
]

/** Signals that a unit has only if devs.json asks for them. */
export const EXTRAS: Partial<Record<Signal, string>> = {
  enable2: "second panel's 6 E, with `doubleSided`",
  strobe2: "second panel's STB or LAT, with `doubleSided`",
  backlight: "backlight transistor, with `panel.backlight`",
}
