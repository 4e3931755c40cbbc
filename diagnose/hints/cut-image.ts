// The core's own image counter is shown the printer's bytes, to learn whether the display came back in mid-image.
import { Buffer } from "../../src/core/bytes/buffer"
import { powerOn } from "../../src/core/power-on"
import type { Printer } from "../../src/core/printer/printer"
import { IMAGE_PATIENCE_MS } from "../../src/core/printer/receipt-images"
import type { Piece } from "../trace/piece"
import { notationOf } from "../trace/wording"
import { type Lookout, offsetOf } from "./hint"

/** It has no select command to search for, and keeps nothing. */
const DISCARDING = { dropsData: true, selectCommand: undefined }

export function lookForCutImage(): Lookout {
  let counting: Printer | undefined
  /** It did no harm if the printer stays selected. */
  let suspect: Piece | undefined
  let found: Piece | undefined

  function count({ profile, bytes }: Piece): void {
    counting ??= Object.assign(powerOn({ profile, wholeImages: true }).printer, DISCARDING)
    const data = Buffer.from(bytes)
    for (let at = 0; counting.images && at < data.length; ) at = counting.images.pass(data, at, data.length)
  }

  function forgetImage(): void {
    suspect = undefined
    counting?.images?.advance(IMAGE_PATIENCE_MS)
  }

  return {
    see(piece): void {
      if (found) return
      if (piece.cause === "deselected") {
        suspect = undefined
        count(piece)
      } else if (suspect) found = suspect
      else if (piece.kind === "command" && counting?.images?.isInImage()) {
        suspect = piece
        count(piece)
      } else forgetImage()
    },
    powerCycle: forgetImage,
    message: () =>
      found &&
      `${notationOf(found)} ${offsetOf(found)} lies among the dots of an ESC/POS image, so the rest of them went to the display. Add --whole-images, or set "wholeImages" in devs.json.`,
  }
}
