// The heap cannot be measured without running the image, so this adds up what each feature took on an emulated Pico.
// That moves with where a collection falls, so these figures err on the safe side.
import { AUTO } from "../../src/core/products/auto"
import type { Configuration } from "../../src/firmware/configuration"

const PLAIN_UNIT_KB = 29.4
/** With less, a till that keeps changing the command set may leave no free block that is large enough. */
const SAFE_KB = 14

function featuresOf({ unit, wiring, printer }: Configuration): { name: string; kb: number }[] {
  return [
    { name: '"doubleSided"', kb: 7, isOn: unit.doubleSided },
    { name: "an old pole", kb: 5.7, isOn: wiring.pole !== undefined },
    { name: "the printer", kb: 3.1, isOn: printer !== undefined },
    { name: '"button"', kb: 2.9, isOn: wiring.pushButton !== undefined },
    { name: "the automatic profile", kb: 2.5, isOn: unit.profile === AUTO },
    { name: "the automatic baud rate", kb: 1.3, isOn: unit.autoBaud },
    { name: '"utf8"', kb: 0.8, isOn: unit.utf8 },
  ].filter(({ isOn }) => isOn)
}

export function freeHeapKb(configuration: Configuration): number {
  return featuresOf(configuration).reduce((free, { kb }) => free - kb, PLAIN_UNIT_KB)
}

export function heapNotice(configuration: Configuration): string | undefined {
  const free = freeHeapKb(configuration)
  if (free >= SAFE_KB) return undefined
  const costs = featuresOf(configuration).map(({ name, kb }) => `${name} ${kb} KB`)
  const risk = `about ${Math.floor(free)} KB of the heap will be free, and below ${SAFE_KB} KB the unit may run out and restart`
  return `Warning: ${risk}. Turn one of these off: ${costs.join(", ")}.`
}
