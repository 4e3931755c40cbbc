// `auto` shows a message by playing it again to the profile that it has recognised. To explain each byte just once,
// this lets a unit run a little ahead, and traces the bytes in the profile that it has come to.
import { Buffer } from "../../src/core/bytes/buffer"
import { powerOn } from "../../src/core/power-on"
import { AUTO } from "../../src/core/products/auto"
import { receive } from "../../src/core/unit/router"
import type { Unit, UnitOptions } from "../../src/core/unit/unit"
import type { Piece } from "./piece"
import { Tracer } from "./tracer"

const PLAIN_TEXT = "text-utf8"
const LONGEST_LEAD = 192

export type Tracing = Pick<Tracer, "unit" | "write" | "advance" | "closeRun" | "unfinished" | "end">

export function openTracer(options: UnitOptions, emit: (piece: Piece) => void, offset = 0, stored?: Buffer): Tracing {
  const tracerFor = (profile: string, at: number): Tracer => new Tracer({ ...options, profile }, emit, at, stored)
  return options.profile === AUTO
    ? new AutoTracer(powerOn(options, stored), tracerFor, offset)
    : tracerFor(options.profile, offset)
}

class AutoTracer implements Tracing {
  private tracer: Tracer
  private held: number[] = []

  constructor(
    private readonly scout: Unit,
    private readonly tracerFor: (profile: string, offset: number) => Tracer,
    private offset: number,
  ) {
    this.tracer = tracerFor(PLAIN_TEXT, offset)
  }

  get unit(): Unit {
    return this.tracer.unit
  }

  private get isDecided(): boolean {
    return this.scout.profile.id !== AUTO && !this.scout.chooseProfile
  }

  write(bytes: Uint8Array | number[]): void {
    const { scout } = this
    let at = 0
    for (; at < bytes.length && !this.isDecided; at++) {
      receive(scout, Buffer.from([bytes[at]]), 0, 1, Number.POSITIVE_INFINITY)
      scout.printer.queue.count = 0
      scout.toHost.count = 0
      if (this.held.push(bytes[at]) === LONGEST_LEAD || this.isDecided) this.catchUp()
    }
    this.tracer.write(bytes.slice(at))
  }

  advance(ms: number): void {
    this.tracer.advance(ms)
  }

  closeRun(): void {
    this.catchUp()
    this.tracer.closeRun()
  }

  unfinished(): Piece | undefined {
    this.catchUp()
    return this.tracer.unfinished()
  }

  end(): void {
    this.catchUp()
    this.tracer.end()
  }

  private catchUp(): void {
    if (this.held.length === 0) return
    const { id } = this.scout.profile
    if (id !== AUTO && id !== this.unit.profile.id) {
      this.tracer.end()
      this.tracer = this.tracerFor(id, this.offset)
    }
    this.offset += this.held.length
    this.tracer.write(this.held.splice(0))
  }
}
