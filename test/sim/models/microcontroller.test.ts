import { describe, expect, it } from "vitest"
import { Circuit } from "../../../sim/models/circuit"
import { Microcontroller } from "../../../sim/models/microcontroller"
import { Buffer } from "../../../src/core/bytes/buffer"
import { PinMode } from "../../../src/drivers/hardware"

function chip(options = {}) {
  const circuit = new Circuit()
  const microcontroller = new Microcontroller(circuit, options)
  microcontroller.configureSpi(16, 19, 18, 0, 4_000_000)
  return { circuit, microcontroller }
}

describe("the desktop microcontroller", () => {
  it.each([
    [1, 46 + 128],
    [2, 23 + 128],
  ])("at speed %i takes %i µs over 64 bytes of SPI", async (speed, micros) => {
    const { circuit, microcontroller } = chip({ speed })
    microcontroller.outlastTransfer(128)
    const before = circuit.micros
    await microcontroller.transferSpi(Buffer.alloc(64), Buffer.alloc(64))
    expect(circuit.micros - before).toBe(micros)
  })

  it("moves millis only on a yield", async () => {
    const { microcontroller } = chip()
    for (let call = 0; call < 100; call++) microcontroller.pin(1).setMode(PinMode.High)
    microcontroller.transferI2c(0x48, Buffer.alloc(1))
    expect(microcontroller.millis()).toBe(0)
    await microcontroller.transferSpi(Buffer.alloc(1), Buffer.alloc(1))
    expect(microcontroller.millis()).toBe(2)
  })

  it("fails a program that spins on the clock", async () => {
    const { microcontroller } = chip()
    microcontroller.load(async ({ millis }) => {
      while (millis() < 1);
    })
    await expect(microcontroller.runFor(1000)).rejects.toThrow(/stopped yielding/)
  })

  it("refuses an SPI transfer that is not full duplex", async () => {
    const { microcontroller } = chip()
    await expect(microcontroller.transferSpi(Buffer.alloc(2), Buffer.alloc(3))).rejects.toThrow(/as many/)
    await expect(microcontroller.transferSpi(Buffer.alloc(2))).rejects.toThrow(/as many/)
  })
})

it("an RP2040 may not be left to wait for a transfer of more than a few microseconds", async () => {
  const { microcontroller } = chip()
  const burst = Buffer.alloc(17)
  await expect(microcontroller.transferSpi(burst, burst)).rejects.toThrow("may sleep through")
})
