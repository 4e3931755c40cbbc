import type { Program } from "../image/compiler/compile"
import type { Pico } from "../sim/engines/rp2040/pico"
import { CallStack } from "./call-stack"

/** The panel driver's last step in bringing all forty cells up to date. It outlasts the time between two samples. */
const LAST_STEP = "endPass "
const DECODING = "receive "

/** Counts the repaints that the firmware finishes. One that finds nothing to change cannot be seen on the pins. */
export class RepaintCounter {
  count = 0
  /** Behind a repeated message, the screen can look final while a backlog is still being decoded. */
  decodedAtMicros = 0
  private wasInLastStep = false
  private readonly stack: CallStack

  constructor(
    private readonly pico: Pico,
    program: Program,
  ) {
    this.stack = new CallStack(pico.memory, pico.heap.context, program)
  }

  sample(): void {
    const names = this.stack.names()
    if (names.some(name => name.startsWith(DECODING))) this.decodedAtMicros = this.pico.micros
    const isInLastStep = names.some(name => name.startsWith(LAST_STEP))
    if (isInLastStep && !this.wasInLastStep) this.count++
    this.wasInLastStep = isInLastStep
  }
}
