import { byteMicros, dataBits, type Framing, LineError } from "../../common/framing"
import { BitSampler } from "./bit-sampler"

/** Whatever is plugged into one end of a cable. */
export interface SerialEnd {
  /** Replaced by a new object when it changes. */
  readonly line: Framing
  /** Its handshake output. */
  readonly ready: boolean
  /** The wire adds one for each byte that does not arrive as it was sent. */
  lostBytes: number
  /** Tells it the other end's handshake output. */
  sense(peerReady: boolean): void
  /** Asked whenever its wire is free: the byte to start sending, if any. */
  nextByte(): number | undefined
  /** Its byte's stop bit has ended. */
  sent(micros: number): void
  /** `errors` is a sum of `LineError`s. */
  receive(byte: number, errors: number, micros: number): void
}

const BAUD_TOLERANCE = 0.02

function agree(one: Framing, other: Framing): boolean {
  return one.format === other.format && Math.abs(one.baud - other.baud) <= one.baud * BAUD_TOLERANCE
}

/** One direction of a cable. A byte crosses whole while both ends are alike and in step, and else bit by bit. */
export class Wire {
  readonly sampler: BitSampler
  private byte = 0
  private framing: Framing
  private listenedWith: Framing
  private startedAt = 0
  /** Infinity while the wire is idle. */
  private endsAt = Infinity
  private crossesWhole = false
  private arrivedIntact = false

  constructor(
    private readonly from: SerialEnd,
    private readonly to: SerialEnd,
  ) {
    this.framing = from.line
    this.listenedWith = to.line
    this.sampler = new BitSampler(to.line, (byte, errors, micros) => {
      if (byte === this.byte && errors === 0) this.arrivedIntact = true
      to.receive(byte, errors, micros)
    })
  }

  /** Follows whatever has changed at either end, and returns when it next has something to do. */
  update(micros: number): number {
    this.from.sense(this.to.ready)
    if (this.to.line !== this.listenedWith) this.retune(micros)
    if (this.endsAt === Infinity) this.startByte(micros)
    return Math.min(this.endsAt, this.sampler.dueAt)
  }

  runTo(micros: number): void {
    this.sampler.runTo(micros)
    if (this.endsAt !== micros) return
    this.endsAt = Infinity
    this.from.sent(micros)
    if (this.crossesWhole) {
      // A sender that is reprogrammed in the middle of a byte spoils it.
      this.arrivedIntact = agree(this.framing, this.from.line)
      this.to.receive(this.arrivedIntact ? this.byte : 0, this.arrivedIntact ? 0 : LineError.framing, micros)
    }
    if (!this.arrivedIntact) this.to.lostBytes++
  }

  private startByte(micros: number): void {
    const byte = this.from.nextByte()
    if (byte === undefined) return
    this.framing = this.from.line
    this.byte = byte & ((1 << dataBits(this.framing)) - 1)
    this.startedAt = micros
    this.endsAt = micros + byteMicros(this.framing)
    this.arrivedIntact = false
    this.crossesWhole = this.sampler.dueAt === Infinity && agree(this.framing, this.to.line)
    if (!this.crossesWhole) this.sampler.hear(this.byte, this.framing, micros)
  }

  private retune(micros: number): void {
    this.listenedWith = this.to.line
    if (this.endsAt !== Infinity && this.crossesWhole && !agree(this.framing, this.listenedWith)) {
      this.crossesWhole = false
      this.sampler.hear(this.byte, this.framing, this.startedAt)
      this.sampler.runTo(micros)
    }
    this.sampler.tune(this.listenedWith, micros)
  }
}
