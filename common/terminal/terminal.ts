export const CSI = "\x1b["

/** Bits of colour, as Node counts them: 1 is a terminal without colour. This one is not a terminal at all. */
export const PLAIN_TEXT = 0

export function colourDepthOf(stream: NodeJS.WriteStream): number {
  return stream.isTTY && process.env.TERM !== "dumb" ? stream.getColorDepth() : PLAIN_TEXT
}

/** Text that a terminal shows and does not obey. */
export function harmless(text: string): string {
  return text.replace(/\p{C}|\p{Zl}|\p{Zp}/gu, "·")
}

/** Bytes for a printer or a display, as a terminal can show them: ASCII, in its lines. */
export function harmlessBytes(bytes: Uint8Array): Uint8Array {
  return new TextEncoder().encode(new TextDecoder("latin1").decode(bytes).replace(/[^\n -~]/g, "·"))
}
