/** Line settings as a UART can hold them, which is more than a unit offers: `format` is like `8N1` or `5O2`. */
export interface Framing {
  readonly baud: number
  readonly format: string
}

/** What a receiver can find wrong with a byte, as the bits of a 16550's line status. */
export const LineError = { parity: 0x04, framing: 0x08, break: 0x10 }

export const dataBits = ({ format }: Framing): number => Number(format[0])

/** The start bit, the data and any parity. */
export const bitsBeforeStop = (framing: Framing): number => 1 + dataBits(framing) + (framing.format[1] === "N" ? 0 : 1)

export function byteMicros(framing: Framing): number {
  return ((bitsBeforeStop(framing) + Number(framing.format[2])) * 1e6) / framing.baud
}

/** The line's level in each bit of a byte, up to its first stop bit. */
export function levelsOf(byte: number, framing: Framing): number[] {
  const data = Array.from({ length: dataBits(framing) }, (_, bit) => (byte >> bit) & 1)
  const even = data.reduce((sum, bit) => sum ^ bit)
  const parity = { E: [even], O: [even ^ 1], M: [1], S: [0] }[framing.format[1]] ?? []
  return [0, ...data, ...parity, 1]
}
