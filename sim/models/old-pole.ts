import { Display } from "../../display/display"
import type { PoleWiring } from "../../src/drivers/wiring"
import type { SerialCable } from "./serial-cable"
import { SerialDevice } from "./serial-device"

/** The pole display that serves as a unit's panel: a simulated unit of its profile, with only its data input wired. */
export class OldPole extends SerialDevice {
  readonly ready = false
  readonly display: Display
  changedAtMicros = 0
  /** Without power it hears nothing. */
  isOn = true

  constructor(cable: SerialCable, { profile, line }: PoleWiring) {
    super(cable, line)
    this.display = new Display({ profile })
  }

  isReady(): boolean {
    return this.received.length > 0
  }

  lines(): string[] {
    return this.display.snapshot().lines
  }

  override receive(byte: number, errors: number, micros: number): void {
    super.receive(byte, errors, micros)
    if (this.isOn) this.display.write(Uint8Array.of(byte))
    this.changedAtMicros = micros
  }
}
