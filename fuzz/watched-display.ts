import type { CoreLink, PowerOn } from "../display/core-link"
import { assembleDesktop, linkTo } from "../display/desktop-core"
import { Display, type UnitStart } from "../display/display"
import type { Snapshot } from "../display/snapshot"
import { ENOUGH_BYTES, STEPS_A_REQUEST } from "../sim/engines/vm/requests"
import { Buffer as CoreBuffer } from "../src/core/bytes/buffer"
import { PAUSE_MS, STALL_MS } from "../src/core/setup/packet"
import { receive } from "../src/core/unit/router"
import type { Unit } from "../src/core/unit/unit"
import { bounded } from "./probes"
import type { TrialStep } from "./trial"

/** Above the longest honest wait, which is 80 passes of an 80-byte macro at four bytes a call. */
const MOST_IDLE_CALLS = 2000

/** All that can be seen of a unit from outside. */
export type Outcome = Snapshot & { settings: string }

export const hexOf = (bytes: Uint8Array): string => Buffer.from(bytes).toString("hex")

interface Manner {
  /** In place of the core engine. */
  readonly engine?: PowerOn
  /** How many bytes each call into the core is offered, in turn. */
  readonly cuts?: number[]
}

/** A display that throws where it would spin. */
export class WatchedDisplay {
  readonly display: Display
  /** It is there only on the core engine. */
  unit!: Unit
  private setupClockMs = 0
  private idleCalls = 0
  private output = { printer: "", reply: "" }

  constructor(
    start: UnitStart,
    private readonly manner: Manner = {},
  ) {
    const listeners = {
      toPrinter: (bytes: Uint8Array) => (this.output.printer += hexOf(bytes)),
      toHost: (bytes: Uint8Array) => (this.output.reply += hexOf(bytes)),
    }
    const powerOn = manner.engine ?? this.powerOnCore
    this.display = new Display(start, listeners, (options, stored) =>
      this.watch(bounded(() => powerOn(options, stored))),
    )
  }

  play(steps: TrialStep[]): this {
    this.output = { printer: "", reply: "" }
    for (const step of steps) {
      if ("bytes" in step) this.display.write(step.bytes)
      else if ("wait" in step) this.display.advance(step.wait)
      else if ("setup" in step) this.sendAfterPause(step.setup)
      else this.display.powerCycle()
    }
    return this
  }

  /** The printer's bytes and the replies are those of the last `play`. */
  outcome(): Outcome {
    return { ...this.display.snapshot(), ...this.output, settings: hexOf(this.display.settings()) }
  }

  private readonly powerOnCore: PowerOn = (options, stored) => {
    const assembly = assembleDesktop(options, stored)
    this.unit = assembly.unit
    // In the VM's short turns, so that a call which is long here is long on a board.
    const takeTurn = (bytes: Uint8Array): number =>
      receive(assembly.unit, CoreBuffer.from(bytes), 0, bytes.length, STEPS_A_REQUEST, ENOUGH_BYTES)
    return { ...linkTo(assembly), receive: takeTurn }
  }

  private sendAfterPause(pieces: Uint8Array[]): void {
    const admit = (bytes: Uint8Array): void =>
      this.display.write(bounded(() => this.display.admit(bytes, this.setupClockMs)))
    this.setupClockMs += PAUSE_MS
    pieces.forEach(admit)
    // After a stall the channel gives back the beginning of a preamble.
    this.setupClockMs += STALL_MS + 1
    admit(new Uint8Array())
  }

  private watch(link: CoreLink): CoreLink {
    const { cuts } = this.manner
    let turn = 0
    const count = (madeProgress: boolean): void => {
      this.idleCalls = madeProgress ? 0 : this.idleCalls + 1
      if (this.idleCalls > MOST_IDLE_CALLS) throw new Error("the unit hangs")
    }
    return {
      ...link,
      receive(bytes): number {
        const taken = bounded(() => link.receive(cuts ? bytes.subarray(0, cuts[turn++ % cuts.length]) : bytes))
        count(taken > 0)
        return taken
      },
      advance(ms): boolean {
        const busy = bounded(() => link.advance(ms))
        count(!busy)
        return busy
      },
    }
  }
}
