import type { Board } from "../../../boards/board"
import { rp2040 } from "../../../boards/chips"
import { UserError } from "../../../common/user-error"
import type { CompileOptions, Program } from "../../../image/compiler/compile"
import { makeImage } from "../../../image/image"
import { compileFirmware } from "../../../image/program/firmware"
import { loadRuntime } from "../../../image/runtime"
import type { Configuration } from "../../../src/firmware/configuration"
import { loadBootRom } from "./boot-rom"
import type { ProcessorOptions } from "./cpu/processor"
import { Pico } from "./pico"

/** A path that is left out comes from the environment, or else the official file is downloaded. */
export interface EmulatorOptions extends ProcessorOptions {
  readonly runtime?: string
  readonly bootrom?: string
}

/** One emulated board, and the means to build images for it. */
export class Emulator {
  private readonly programs = new Map<string, Program>()

  private constructor(
    private readonly board: Board,
    private readonly runtime: Uint8Array,
    readonly pico: Pico,
  ) {}

  static async open(board: Board, options: EmulatorOptions): Promise<Emulator> {
    if (board.chip !== rp2040) {
      throw new UserError(`The rp2040 engine cannot run the ${board.name}'s image. Set "board" to "pico".`)
    }
    const runtime = await loadRuntime(board, options.runtime ?? (process.env.POLEKIT_RUNTIME || undefined))
    const bootRom = await loadBootRom(options.bootrom ?? (process.env.POLEKIT_BOOTROM || undefined))
    return new Emulator(board, runtime, new Pico(bootRom, options))
  }

  /** Flashes the Pico with the image that `polekit build` makes, and returns the program in it. */
  flash(configuration: Configuration, options?: CompileOptions): Program {
    const key = JSON.stringify([configuration, options])
    const program = this.programs.get(key) ?? compileFirmware({ board: this.board, configuration }, options)
    this.programs.set(key, program)
    this.pico.flash(makeImage(this.board, this.runtime, program))
    return program
  }
}
