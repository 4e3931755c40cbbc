import type { PowerOn } from "../../display/core-link"
import { Display } from "../../display/display"
import { STALL_MS } from "../../src/core/setup/packet"
import { ByteLog } from "./byte-log"
import type { Engine, RunningUnit } from "./engine"

/** The `core` and `vm` engines differ only in where the core runs. */
export function displayEngine(powerOn: PowerOn): Engine {
  return {
    async start(options, listeners): Promise<RunningUnit> {
      const printer = new ByteLog()
      const reply = new ByteLog()
      const display = new Display(options, { toPrinter: printer.add, toHost: reply.add, ...listeners }, powerOn)
      let nowMs = 0
      const hear = (bytes: Uint8Array): void => display.write(display.admit(bytes, nowMs))
      /** A silence that is long enough gives the till back what only began like a set-up request. */
      const keepSilent = (ms: number): void => {
        nowMs += ms
        hear(new Uint8Array())
      }
      return {
        write: async bytes => hear(bytes),
        async wait(ms): Promise<void> {
          keepSilent(ms)
          display.advance(ms)
        },
        async powerCycle(): Promise<void> {
          keepSilent(STALL_MS + 1)
          display.powerCycle()
        },
        async snapshot(): ReturnType<RunningUnit["snapshot"]> {
          keepSilent(STALL_MS + 1)
          return { ...display.snapshot(), printer: printer.hex(), reply: reply.hex() }
        },
      }
    },
  }
}
