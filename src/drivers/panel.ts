import type { Picture } from "../core/screen/picture"
import type { Hardware } from "./hardware"
import type { Wiring } from "./wiring"

/** Empties the UART's FIFO, and resolves to whether nothing else wants doing. It may use the SPI bus. */
export type IsIdle = () => Promise<boolean>

/** What `paint` has still to do. */
export enum Left {
  /** The panel is right, or its chip needs time. */
  Nothing,
  /** Work that changes no dot. */
  Upkeep,
  Picture,
}

/** Nothing here sleeps, since the UART must be polled meanwhile: work is done a little at a time. */
export interface Panel {
  /** For a panel whose pictures cost most of a repaint's time: how far apart they are to be while the till is sending. */
  readonly busyPictureMs?: number
  /**
   * Says that the picture may have changed. It is cheap; `paint` does the work. With the time of the loop's last turn, a
   * wait that a message has outlasted need not begin again.
   */
  invalidate(lastTurnMs?: number): void
  /** Only a panel on I2C, or an old pole's UART, can be seen not to answer. */
  isMissing(): boolean
  /**
   * Does up to `slices` times two milliseconds of starting up, of making the panel match the picture, or of blinking.
   * With `isIdle`, which is left out while the till is sending, it takes a little longer, and goes on for as long again
   * each time that says so. That costs less than another call.
   */
  paint(picture: Picture, nowMs: number, slices: number, isIdle?: IsIdle): Promise<Left>
}

/** One a side. Declared here, since even importing a driver's type brings its tables into the image. */
export type OpenPanels = (hardware: Hardware, wiring: Wiring) => Panel[]
