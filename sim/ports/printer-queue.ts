import { PRINTER_QUEUE_SIZE } from "../../src/core/assemble"

export interface Printer {
  /** Returns a promise if the printer has fallen behind, which resolves when it has taken these bytes. */
  print(bytes: Uint8Array): Promise<void> | undefined
  /** Those that it has been given, and has yet to take. */
  backlogBytes(): number
}

const NO_PRINTER: Printer = { print: () => undefined, backlogBytes: () => 0 }

/** The way out to the printer, which stops for the page's busy switch and for a real printer that has fallen behind. */
export class PrinterQueue {
  printer = NO_PRINTER
  private readonly waiting: number[] = []
  private isBusy = false
  private sentBytes = 0
  private takenBefore = 0
  /** Pending while the printer is behind. */
  private caughtUp: Promise<void> | undefined

  constructor(
    private readonly onSent: (bytes: Uint8Array) => void,
    private readonly onRoom: () => void,
  ) {}

  get heldBytes(): number {
    return this.waiting.length
  }

  get unprintedBytes(): number {
    return this.waiting.length + this.printer.backlogBytes()
  }

  /** As on the board, a busy printer stops the unit only once the printer's queue is full. */
  get room(): number {
    if (this.caughtUp) return 0
    return this.isBusy ? PRINTER_QUEUE_SIZE - this.waiting.length : Number.POSITIVE_INFINITY
  }

  /** Whether the printer has taken bytes since this was last asked, or has none to take. */
  isMoving(): boolean {
    const taken = this.sentBytes - this.printer.backlogBytes()
    const hasMoved = taken > this.takenBefore
    this.takenBefore = taken
    return hasMoved || this.unprintedBytes === 0
  }

  add(bytes: Uint8Array): void {
    if (this.isBusy) this.waiting.push(...bytes)
    else this.send(bytes)
  }

  setBusy(isBusy: boolean): void {
    this.isBusy = isBusy
    if (isBusy) return
    if (this.waiting.length > 0) this.send(Uint8Array.from(this.waiting.splice(0)))
    this.onRoom()
  }

  /** Returns how many bytes were lost. */
  discard(): number {
    return this.waiting.splice(0).length
  }

  private send(bytes: Uint8Array): void {
    this.sentBytes += bytes.length
    this.onSent(bytes)
    const caughtUp = this.printer.print(bytes)
    if (!caughtUp) return
    this.caughtUp = caughtUp
    caughtUp.then(() => {
      if (this.caughtUp !== caughtUp) return
      this.caughtUp = undefined
      this.onRoom()
    })
  }
}
