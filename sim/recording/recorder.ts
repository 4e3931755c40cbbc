import { appendFileSync, closeSync, existsSync, ftruncateSync, openSync } from "node:fs"
import { format, parse } from "node:path"
import type { Notify } from "../../client/connect/reconnect"
import { jsonLine } from "../../common/terminal/json-line"
import { systemReason, UserError } from "../../common/user-error"
import type { UnitStart } from "../../display/display"
import { type RecordedEvent, recordingHeader } from "./recording"

/** Such as `sale-2.jsonl` for `sale.jsonl`. */
function nextFreePath(path: string): string {
  const { dir, name, ext } = parse(path)
  for (let number = 2; ; number++) {
    const numbered = format({ dir, name: `${name}-${number}`, ext })
    if (!existsSync(numbered)) return numbered
  }
}

/** Writes each event as it happens, so that a kill loses nothing before it. Times are the simulator's clock. */
export class Recorder {
  private file: number
  private startedAtMs = 0
  private isEmpty = true

  constructor(
    private readonly path: string,
    unit: UnitStart,
    private readonly notify: Notify,
  ) {
    this.file = this.create(path)
    this.writeLine(recordingHeader(unit, new Date()))
  }

  received(clockMs: number, bytes: Uint8Array): void {
    this.write(clockMs, { hex: Buffer.from(bytes).toString("hex") })
  }

  poweredOn(clockMs: number): void {
    this.write(clockMs, { powerCycle: true })
  }

  /** A recording is of one unit, so another unit gets another file. */
  replacedUnit(clockMs: number, unit: UnitStart): void {
    if (this.isEmpty) ftruncateSync(this.file)
    else {
      this.end(clockMs)
      const path = nextFreePath(this.path)
      this.file = this.create(path)
      this.notify(`The new unit is recorded in "${path}".`)
    }
    this.startedAtMs = clockMs
    this.isEmpty = true
    this.writeLine(recordingHeader(unit, new Date()))
  }

  /** The time since the last byte counts too: a marquee has moved on. */
  end(clockMs: number): void {
    this.write(clockMs, {})
    closeSync(this.file)
  }

  private create(path: string): number {
    return this.attempt(() => openSync(path, "ax"))
  }

  private write(clockMs: number, event: Omit<RecordedEvent, "at">): void {
    this.isEmpty = false
    this.writeLine({ at: clockMs - this.startedAtMs, ...event })
  }

  private writeLine(value: object): void {
    this.attempt(() => appendFileSync(this.file, jsonLine(value)))
  }

  private attempt<T>(action: () => T): T {
    try {
      return action()
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "EEXIST") {
        throw new UserError(`"${this.path}" already exists. Remove it, or record to "${nextFreePath(this.path)}".`)
      }
      throw new UserError(`Cannot record to "${this.path}": ${systemReason(error)}. Give --record another file.`)
    }
  }
}
