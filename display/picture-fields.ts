// Also compiled by DeviceScript, for the `vm` engine.
import type { Picture } from "../src/core/screen/picture"

/** All but the cells, ready for JSON. Field by field, because a picture may be a whole screen, which has much else. */
export function pictureFields(picture: Picture): Omit<Picture, "cells"> {
  return {
    cursor: picture.cursor,
    cursorVisible: picture.cursorVisible,
    cursorBlinkMs: picture.cursorBlinkMs,
    brightness: picture.brightness,
    lit: picture.lit,
    screenBlinkMs: picture.screenBlinkMs,
    cellBlinkMs: picture.cellBlinkMs,
    annunciators: picture.annunciators,
  }
}
