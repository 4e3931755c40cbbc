import type { Unit } from "../unit/unit"

/** Has `hook` run before the host's next byte is taken, in place of any earlier hook. */
export function beforeNextByte(unit: Unit, hook: Unit["onNextByte"]): void {
  unit.onNextByte = hook
  unit.decoder.halted = true
}
