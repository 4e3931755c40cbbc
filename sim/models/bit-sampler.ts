import { bitsBeforeStop, dataBits, type Framing, LineError, levelsOf } from "../../common/framing"

/** So that rounding never decides which side of an edge a sample falls on. */
const LATENESS_MICROS = 1e-3

/**
 * A UART's receiver, bit by bit. It waits for a falling edge, checks in the middle of the start bit that the line is
 * still low, and samples the middle of each later bit, all at its own rate.
 */
export class BitSampler {
  /** When it next looks at the line. Infinity while it waits for an edge and the byte on the wire has none left. */
  dueAt = Infinity
  /** Some UARTs take a low stop bit for the next start bit, where others wait for an edge. */
  restartsOnLowStop = false

  private levels: number[] = []
  private levelsFrom = 0
  private levelMicros = 1
  /** Undefined while it waits for an edge. */
  private samples: number[] | undefined

  constructor(
    private line: Framing,
    private readonly onFrame: (byte: number, errors: number, micros: number) => void,
  ) {}

  /** A byte begins on the wire. The sampler must have been run up to then. */
  hear(byte: number, framing: Framing, micros: number): void {
    this.levels = levelsOf(byte, framing)
    this.levelsFrom = micros
    this.levelMicros = 1e6 / framing.baud
    if (!this.samples) this.awaitEdge(micros)
  }

  /** Another rate loses the byte that is being sampled. */
  tune(line: Framing, micros: number): void {
    const keepsStep = line.baud === this.line.baud
    this.line = line
    if (!keepsStep) this.awaitEdge(micros)
  }

  runTo(micros: number): void {
    while (this.dueAt <= micros && this.dueAt !== Infinity) this.step(this.dueAt)
  }

  private step(micros: number): void {
    const bitMicros = 1e6 / this.line.baud
    const { samples } = this
    if (!samples) {
      this.samples = []
      this.dueAt = micros + bitMicros / 2 + LATENESS_MICROS
      return
    }
    const level = this.levels[Math.floor((micros - this.levelsFrom) / this.levelMicros)] ?? 1
    samples.push(level)
    this.dueAt = micros + bitMicros
    if (samples[0] === 1) this.awaitEdge(micros)
    else if (samples.length > bitsBeforeStop(this.line)) this.finish(samples, micros)
  }

  private finish(samples: number[], micros: number): void {
    const byte = samples.slice(1, 1 + dataBits(this.line)).reduceRight((high, bit) => (high << 1) | bit)
    const lastBeforeStop = bitsBeforeStop(this.line) - 1
    let errors = levelsOf(byte, this.line)[lastBeforeStop] === samples[lastBeforeStop] ? 0 : LineError.parity
    if (samples.at(-1) === 0) errors |= LineError.framing
    if (!samples.includes(1)) errors |= LineError.break

    if (this.restartsOnLowStop && errors & LineError.framing && !(errors & LineError.break)) this.samples = [0]
    else this.awaitEdge(micros)
    this.onFrame(byte, errors, micros)
  }

  private awaitEdge(micros: number): void {
    const { levels } = this
    const startOf = (bit: number): number => this.levelsFrom + bit * this.levelMicros
    const edge = levels.findIndex((level, bit) => level === 0 && levels[bit - 1] !== 0 && startOf(bit) >= micros)
    this.samples = undefined
    this.dueAt = edge < 0 || this.line.baud === 0 ? Infinity : startOf(edge)
  }
}
