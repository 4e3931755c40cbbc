// Text for the printer is a mistake only if it is no receipt. A receipt has commands that the display does not know,
// or at least ends its lines.
import { CR, SPACE, US } from "../../src/core/charset/ascii"
import { BYTES, KIND, Kind } from "../../src/core/decode/command"
import type { UnitOptions } from "../../src/core/unit/unit"
import type { Piece } from "../trace/piece"
import { Tracer } from "../trace/tracer"
import { notationOf, takesText } from "../trace/wording"
import { type Lookout, offsetOf } from "./hint"

const LF = 0x0a
const ON_PAPER_TOO = [0, LF, CR]

export function lookForDeselectedText(options: UnitOptions): Lookout {
  /** A selected display, which is shown what the printer gets. */
  let twin: Tracer | undefined
  let previous: Piece | undefined
  /** The stretch of printer data under way: its first piece, and the command that began it. */
  let stretch: { first: Piece; opener?: Piece } | undefined
  let isReceipt = false
  let hasDisplayCommand = false
  let hasText = false
  let hasUnfedText = false
  let found: string | undefined

  function seeAsDisplay({ kind, cause, command, bytes }: Piece): void {
    const isText = command ? kind === "command" && takesText(command) : bytes.some(byte => byte > SPACE)
    if (kind === "command" && command) {
      const clears = !hasText && command[KIND] === Kind.Clear
      hasDisplayCommand ||= clears || isText || (command[BYTES][0] === US && bytes.length > 1)
    } else if (cause === "out of range" || bytes.some(byte => byte < SPACE && !ON_PAPER_TOO.includes(byte)))
      isReceipt = true
    hasText ||= isText
    hasUnfedText = (hasUnfedText || isText) && bytes[bytes.length - 1] !== LF
  }

  function judge(): string | undefined {
    twin?.closeRun()
    if (!stretch || isReceipt || !hasText || !(hasUnfedText || hasDisplayCommand)) return undefined
    const { first, opener } = stretch
    const fate = first.kind === "printer" ? "went to the printer" : "was thrown away"
    if (!opener) return `The text ${offsetOf(first)} ${fate}, because it is outside a frame. Put it in one.`
    return `The text ${offsetOf(first)} ${fate}, because the display is deselected by ${notationOf(opener)}. Select the display first.`
  }

  return {
    see(piece): void {
      const { kind, cause, profile } = piece
      if (cause === "deselected" || (kind === "printer" && cause === "outside a frame")) {
        if (!stretch) {
          stretch = { first: piece, opener: cause === "deselected" ? previous : undefined }
          isReceipt = hasDisplayCommand = hasText = hasUnfedText = false
          twin = new Tracer({ ...options, profile }, seeAsDisplay)
        }
        if (!isReceipt && !found) twin?.write(piece.bytes)
      } else if (stretch && piece.command?.[KIND] !== Kind.Select) {
        found ??= judge()
        stretch = undefined
      }
      previous = piece
    },
    message: isQuiet => found ?? (isQuiet ? judge() : undefined),
  }
}
