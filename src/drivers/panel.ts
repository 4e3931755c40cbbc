import type { Picture } from "../core/screen/picture"
import type { Hardware } from "./hardware"
import type { Wiring } from "./wiring"

/** Whether nothing else wants doing. It may use the SPI bus. */
export type IsIdle = () => Promise<boolean>

/** A piece of glass. Nothing here sleeps, since the UART must be polled meanwhile: work is done a little at a time. */
export interface Panel {
  /** Says that the picture may have changed. It is cheap; `paint` does the work. */
  invalidate(): void
  /** Only a panel on I2C can tell that it does not answer. */
  isMissing(): boolean
  /**
   * Does up to `slices` times two milliseconds of starting up, of making the glass match the picture, or of blinking.
   * Resolves to true while there is more to do at once, and false when the glass is right or the chip needs time.
   * It may go on for as long again each time that `isIdle` says so, which costs less than another call. That is left
   * out while the till is sending. When it says no, work that changes no dot is put off, and the result is false.
   */
  paint(picture: Picture, nowMs: number, slices: number, isIdle?: IsIdle): Promise<boolean>
}

/** One a side. Declared here, since even importing a driver's type brings its tables into the image. */
export type OpenPanels = (hardware: Hardware, wiring: Wiring) => Panel[]
