// The copper between a microcontroller and the chip models. Whatever runs the firmware drives one side of it.

export interface SpiClock {
  readonly mode: number
  readonly hz: number
}

/** A chip model. It throws a `ChipFault` when it is driven against its datasheet. */
export interface Chip {
  /** Runs the chip's own processes, such as a UART's shift registers, up to `circuit.micros`. */
  catchUp?(): void
  pinChanged?(gpio: number, high: boolean): void
  /** The level that the chip puts on a pin, if it drives that pin. */
  drives?(gpio: number): boolean | undefined
  /** SCK has risen outside a byte. */
  spiStrayEdge?(): void
  /** Every chip sees every byte, as its last bit is clocked. A chip that drives MISO returns what it sent. */
  spiByte?(byte: number, clock: SpiClock): number | undefined
  /** A start or repeated start. Returns the chip's side of the transfer if the address is its own. */
  i2cStart?(address: number, hz: number): I2cTarget | undefined
}

export interface I2cTarget {
  /** Returns the acknowledge bit. */
  write(byte: number): boolean
  read(): number
}

export class ChipFault extends Error {}

export class Circuit {
  /** Time since power-on. */
  micros = 0
  readonly chips: Chip[] = []
  /** The duty cycle of the backlight's pin, from a microcontroller that does not drive it edge by edge. */
  backlightPercent: number | undefined
  private readonly levels = new Map<number, boolean>()
  private isSckHigh = false

  advanceTo(micros: number): void {
    this.micros = micros
    for (const chip of this.chips) chip.catchUp?.()
  }

  /** What the microcontroller puts on a pin; undefined while it floats. */
  level(gpio: number): boolean | undefined {
    return this.levels.get(gpio)
  }

  setPin(gpio: number, high: boolean): void {
    if (this.levels.get(gpio) === high) return
    this.levels.set(gpio, high)
    for (const chip of this.chips) chip.pinChanged?.(gpio, high)
  }

  /** Inputs are pulled up. */
  readPin(gpio: number): boolean {
    return this.chips.every(chip => chip.drives?.(gpio) !== false)
  }

  /** On both chips SCK is then low, whatever the mode, until a transfer starts (pico-sdk 868, esp-idf 12543). */
  restartSpi(): void {
    this.isSckHigh = false
  }

  spiByte(byte: number, clock: SpiClock): number {
    const idlesHigh = clock.mode >= 2
    if (idlesHigh && !this.isSckHigh) for (const chip of this.chips) chip.spiStrayEdge?.()
    this.isSckHigh = idlesHigh
    const answers = this.chips.flatMap(chip => chip.spiByte?.(byte, clock) ?? [])
    if (answers.length > 1) throw new ChipFault("two chips drive MISO at once")
    return answers[0] ?? 0xff
  }

  i2cStart(address: number, hz: number): I2cTarget | undefined {
    const targets = this.chips.flatMap(chip => chip.i2cStart?.(address, hz) ?? [])
    if (targets.length > 1) throw new ChipFault(`two chips answer I2C address 0x${address.toString(16)}`)
    return targets[0]
  }
}
