// A long life for one unit on the real VM, with its live heap measured on the way.
import type { UnitStart } from "../display/display"
import type { Vm } from "../sim/engines/vm/vm-core"
import { AUTO } from "../src/core/products/auto"
import { conformanceTrials } from "./case-file"
import { recoveryOf } from "./checks/recovery"
import { mutate } from "./mutations/mutate"
import { Random } from "./random"
import { bytesIn, type TrialStep } from "./trial"
import { WatchedDisplay } from "./watched-display"

const READINGS = 10
/** The allocator rounds blocks up, so a sound unit may seem to grow by a hundred bytes or so. */
export const HEAP_SLACK_BYTES = 256
const RASTER_WIDTH = 72
const SELECT_PRINTER = [0x1b, 0x3d, 1]
const SELECT_DISPLAY = [0x1b, 0x3d, 2]

export interface Reading {
  readonly bytesSent: number
  readonly liveHeapBytes: number
}

function receipt(random: Random): TrialStep[] {
  const rows = random.between(1, 8)
  const dots = Array.from({ length: rows * RASTER_WIDTH }, () => random.below(0x100))
  const logo = [0x1d, 0x76, 0x30, 0, RASTER_WIDTH, 0, rows, 0, ...dots]
  const items = Buffer.from("Rye loaf                    4.20\n".repeat(random.between(1, 10)))
  return [{ bytes: Uint8Array.from([...SELECT_PRINTER, ...logo, ...items, ...SELECT_DISPLAY]) }]
}

/** Each reading follows the recovery sequence, so that all are of a unit in the same state. It never loses power. */
export function soak(vm: Vm, unit: UnitStart, totalBytes: number): Reading[] {
  if (unit.profile === AUTO) throw new RangeError("auto has no recovery sequence")
  const random = new Random(totalBytes)
  const family = unit.profile.split("-")[0]
  const cases = conformanceTrials().filter(trial => trial.unit.profile.startsWith(family))
  const watched = new WatchedDisplay(unit, { engine: vm.powerOn })
  const settings = watched.display.settings()
  const sale = (): TrialStep[] => random.pick(cases).steps
  const noise = (): TrialStep[] =>
    mutate(random, random.pick(cases), () => ({ trial: random.pick(cases), settings })).steps
  const sources = [sale, sale, sale, sale, noise, noise, noise, () => receipt(random)]

  let bytesSent = 0
  return Array.from({ length: READINGS }, (_, index) => {
    while (bytesSent < (totalBytes * (index + 1)) / READINGS) {
      const steps = random
        .pick(sources)()
        .filter(step => "bytes" in step || "wait" in step)
      watched.play(steps)
      bytesSent += bytesIn(steps)
    }
    // A new command set builds its table only at the next byte.
    watched.play([...recoveryOf(unit), Uint8Array.of(0)].map(bytes => ({ bytes })))
    return { bytesSent, liveHeapBytes: vm.liveHeapBytes() }
  })
}

/** By how many bytes the last reading is above the first. */
export function growthOf(readings: Reading[]): number {
  return readings[readings.length - 1].liveHeapBytes - readings[0].liveHeapBytes
}
