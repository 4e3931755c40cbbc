import { SPACE } from "../../src/core/charset/ascii"
import type { Piece } from "../trace/piece"
import { notationOf } from "../trace/wording"
import { type Lookout, offsetOf } from "./hint"

export function lookForTextInStringMode(): Lookout {
  let dropped: Piece | undefined
  return {
    see(piece): void {
      const isText = !piece.command && piece.bytes.some(byte => byte > SPACE)
      if (piece.cause === "string mode" && piece.kind === "ignored" && isText) dropped ??= piece
    },
    message: () =>
      dropped &&
      `${notationOf(dropped)} ${offsetOf(dropped)} was dropped, because a whole-line command had put the display in string mode. Clear the screen first, or write whole lines.`,
  }
}
