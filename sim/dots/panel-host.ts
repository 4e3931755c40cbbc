import { type Hardware, PinMode } from "../../src/drivers/hardware"
import type { Circuit, SpiClock } from "../models/circuit"

/** As on an RP2040. A driver counts its waits in these. */
const PIN_MICROS = 26
const I2C_HZ = 100_000
const I2C_BYTE_MICROS = 90

/** A microcontroller that drives a panel and nothing else. The full model has a settings store, which needs Node. */
export function panelHost(circuit: Circuit): Hardware {
  const pass = (micros: number): void => circuit.advanceTo(circuit.micros + micros)
  // As the firmware sets the bus up for its UART.
  let clock: SpiClock = { mode: 0, hz: 4_000_000 }
  const outputs: Partial<Hardware> = {
    pinMicros: PIN_MICROS,
    pin: gpio => ({
      value: 1,
      setMode(mode): void {
        pass(PIN_MICROS)
        circuit.setPin(gpio, mode === PinMode.High)
      },
    }),
    configureSpi(_miso, _mosi, _sck, mode, hz): void {
      clock = { mode, hz }
    },
    outlastTransfer: () => {},
    async transferSpi(sent): Promise<void> {
      pass(PIN_MICROS)
      for (const byte of Array.from(sent)) {
        pass(8e6 / clock.hz)
        circuit.spiByte(byte, clock)
      }
    },
    transferI2c(address, sent, received): number {
      const target = circuit.i2cStart(address, I2C_HZ)
      for (const byte of Array.from(sent)) {
        pass(I2C_BYTE_MICROS)
        target?.write(byte)
      }
      if (target) received?.setAt(0, "u8", target.read())
      return target ? 0 : -1
    },
    millis: () => Math.floor(circuit.micros / 1000),
  }
  return outputs as Hardware
}
