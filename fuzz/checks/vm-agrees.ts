import type { PowerOn } from "../../display/core-link"
import type { Trial } from "../trial"
import { WatchedDisplay } from "../watched-display"
import { expectSame } from "./compare"

/** The VM also throws if its heap or its limit on work runs out. */
export function checkVmAgrees(vm: PowerOn, { unit, steps }: Trial): void {
  const [onVm, onCore] = [vm, undefined].map(engine => new WatchedDisplay(unit, { engine }).play(steps).outcome())
  expectSame("the vm engine differs from core", onVm, onCore)
}
