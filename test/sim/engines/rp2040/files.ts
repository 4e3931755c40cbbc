import { describe } from "vitest"

const { POLEKIT_RUNTIME: runtime, POLEKIT_BOOTROM: bootrom } = process.env

export const files = { runtime, bootrom }

/** A suite that needs the real runtime. Tests never download it. */
export function describeWithRuntime(name, body) {
  if (runtime && bootrom) return describe(name, { timeout: 900_000 }, body)
  process.stderr.write(`Skipping "${name}": set POLEKIT_RUNTIME and POLEKIT_BOOTROM to run it.\n`)
  return describe.skip(name, body)
}
