import type { PowerOn } from "../../display/core-link"
import { Display } from "../../display/display"
import { ByteLog } from "./byte-log"
import type { Engine, RunningUnit } from "./engine"

/** The `core` and `vm` engines differ only in where the core runs. */
export function displayEngine(powerOn: PowerOn): Engine {
  return {
    async start(options, listeners): Promise<RunningUnit> {
      const printer = new ByteLog()
      const reply = new ByteLog()
      const display = new Display(options, { toPrinter: printer.add, toHost: reply.add, ...listeners }, powerOn)
      return {
        write: async bytes => display.write(bytes),
        wait: async ms => display.advance(ms),
        powerCycle: async () => display.powerCycle(),
        snapshot: async () => ({ ...display.snapshot(), printer: printer.hex(), reply: reply.hex() }),
      }
    },
  }
}
