import { suggest } from "../../common/suggest"
import { UserError } from "../../common/user-error"
import { powerOnDesktop } from "../../display/desktop-core"
import type { CompileOptions } from "../../image/compiler/compile"
import { displayEngine } from "./display-engine"
import type { Engine } from "./engine"

/** The paths are for an engine that boots a whole image. */
export interface EngineOptions extends CompileOptions {
  config?: string
  runtime?: string
  bootrom?: string
  flashMissCycles?: number
}

// An engine that needs the compiler is loaded only when it is asked for.
const ENGINES: Record<string, (options: EngineOptions) => Promise<Engine>> = {
  core: async () => displayEngine(powerOnDesktop),
  vm: async options => displayEngine(await (await import("./vm/vm-core")).loadVmCore(options)),
  rp2040: async options => (await import("./rp2040/rp2040-engine")).openRp2040Engine(options),
}

export const ENGINE_NAMES: string[] = Object.keys(ENGINES)

export async function openEngine(name: string, options: EngineOptions = {}): Promise<Engine> {
  if (ENGINE_NAMES.includes(name)) return ENGINES[name](options)
  throw new UserError(
    `Unknown engine "${name}".${suggest(name, ENGINE_NAMES)} The engines are ${ENGINE_NAMES.join(", ")}.`,
  )
}
