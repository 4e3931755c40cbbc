import { type RP2040, Simulator } from "rp2040js"
import { createFlashCache, type FlashCache } from "./flash-cache"
import { FLASH_START, MEMORY_BYTES, Memory, offsetOf } from "./memory"
import { translate } from "./thumb"
import { compileTrace, StateWord, type Step, type Trace } from "./trace"
import { PC } from "./translation"

/** How often rp2040js runs an instruction before a trace is recorded from it. */
const HOT = 200
const LONGEST_TRACE = 200
/** A trace this long ends where another begins. A shorter one runs on, as each call costs about ten instructions. */
const SHORTEST_TRACE = 40

export interface ProcessorOptions {
  /** What a miss in the flash cache costs. */
  readonly flashMissCycles?: number
  /** How many times as long every instruction takes. The timers and the buses keep their speed. */
  readonly slowdown?: number
}

/** 400 ns at 125 MHz, as oberon-rtk.org measured on silicon. */
export const FLASH_MISS_CYCLES = 50

/**
 * An RP2040 in rp2040js, whose busiest paths are translated to JavaScript with the same results and cycle counts.
 * An alarm or interrupt waits for the end of a trace: three microseconds or so at most.
 * Traces outlive a reset, so the code in memory must stay the same; data, bytecode included, may change.
 */
export class Processor {
  readonly memory = new Memory()
  /** What to do in place of the instruction at an address. Set these before running. */
  readonly hooks = new Map<number, () => void>()
  private readonly state = new Int32Array(StateWord.Count)
  private readonly traces: Trace[] = []
  /** For each halfword: 1 + the index of the trace that starts there, or minus how often it has been interpreted. */
  private readonly heads = new Int32Array(MEMORY_BYTES / 2)
  private simulator = this.connectSimulator()
  readonly cache: FlashCache
  private readonly slowdown: number
  /** What the instruction that rp2040js is running has waited for the flash. */
  private stalledCycles = 0

  constructor({ flashMissCycles = FLASH_MISS_CYCLES, slowdown = 1 }: ProcessorOptions = {}) {
    this.cache = createFlashCache(flashMissCycles)
    this.slowdown = slowdown
  }

  get chip(): RP2040 {
    return this.simulator.rp2040
  }

  get micros(): number {
    return this.simulator.clock.micros
  }

  /** Replaces the chip with one that has just been powered on and is about to enter the code in flash. */
  reset(): void {
    this.memory.ram.fill(0)
    this.cache.flush()
    this.simulator = this.connectSimulator()
  }

  /** Lets time pass for the peripherals alone. */
  stall(micros: number): void {
    this.simulator.clock.tick(micros * 1000)
  }

  runUntil(micros: number): void {
    const { clock, rp2040: chip } = this.simulator
    const { core } = chip
    const end = Math.ceil(micros * 1000)
    while (clock.nanos < end) {
      const quietNanos = Math.min(clock.nanosToNextAlarm || Infinity, end - clock.nanos)
      if (core.waiting) clock.tick(quietNanos)
      else if (core.interruptsUpdated) this.takeInterrupt()
      else if (this.heads[offsetOf(core.PC) >> 1] > 0) this.runTraces(quietNanos)
      else this.interpret()
    }
  }

  private connectSimulator(): Simulator {
    const simulator = new Simulator()
    const { buffer, rom, flash, ram } = this.memory
    const { core } = Object.assign(simulator.rp2040, {
      bootrom: new Uint32Array(buffer, rom.byteOffset, rom.length / 4),
      flash,
      flashView: new DataView(buffer, flash.byteOffset, flash.length),
      sram: ram,
      sramView: new DataView(buffer, ram.byteOffset, ram.length),
    })
    for (const name of ["readUint8", "readUint16", "readUint32"] as const) {
      const read = core[name].bind(core)
      core[name] = address => {
        this.stalledCycles += this.cache.read(address)
        return read(address)
      }
    }
    Object.assign(core, { registers: new Uint32Array(this.state.buffer, 0, PC + 1).fill(0) })
    core.reset()
    core.PC = FLASH_START
    return simulator
  }

  private takeInterrupt(): void {
    const { core } = this.chip
    core.checkForInterrupts()
    // rp2040js leaves a handler's Thumb bit in the program counter.
    core.PC &= ~1
  }

  private runTraces(nanos: number): void {
    const { state, heads, traces } = this
    const { core, clkSys } = this.chip
    const cycles = Math.ceil((nanos * clkSys) / 1e9 / this.slowdown)
    state[StateWord.CyclesLeft] = cycles
    state[StateWord.N] = core.N ? -1 : 0
    state[StateWord.Z] = core.Z ? 0 : 1
    state[StateWord.C] = core.C ? 1 : 0
    state[StateWord.V] = core.V ? -1 : 0

    let next = state[PC]
    do {
      const head = heads[offsetOf(next) >> 1]
      if (head <= 0) break
      next = traces[head - 1]()
    } while (next >= 0 && state[StateWord.CyclesLeft] > 0)

    state[PC] = next < 0 ? ~next : next
    core.N = state[StateWord.N] < 0
    core.Z = state[StateWord.Z] === 0
    core.C = state[StateWord.C] !== 0
    core.V = state[StateWord.V] < 0
    this.spend(cycles - state[StateWord.CyclesLeft])
    if (next < 0 && !core.interruptsUpdated) this.step()
  }

  private interpret(): void {
    const address = this.state[PC]
    const hook = this.hooks.get(address)
    if (hook) hook()
    else if (--this.heads[offsetOf(address) >> 1] === -HOT) this.record(address)
    else this.step()
  }

  private step(): void {
    this.stalledCycles = 0
    this.spend(this.chip.core.executeInstruction() + this.stalledCycles)
  }

  private spend(cycles: number): void {
    this.simulator.clock.tick((cycles * this.slowdown * 1e9) / this.chip.clkSys)
  }

  /** Interprets from `start`, and compiles the path taken. */
  private record(start: number): void {
    const steps: Step[] = []
    let address = start
    do {
      const translation = translate(this.memory, address)
      if (!translation) break
      this.step()
      steps.push({ ...translation, address, next: this.state[PC] })
      address = this.state[PC]
    } while (this.mayExtend(steps, address))
    if (steps.length > 0)
      this.heads[offsetOf(start) >> 1] = this.traces.push(compileTrace(steps, this.memory, this.cache, this.state))
  }

  private mayExtend(steps: Step[], address: number): boolean {
    if (this.chip.core.interruptsUpdated || this.hooks.has(address) || address === steps[0].address) return false
    return steps.length < (this.heads[offsetOf(address) >> 1] > 0 ? SHORTEST_TRACE : LONGEST_TRACE)
  }
}
