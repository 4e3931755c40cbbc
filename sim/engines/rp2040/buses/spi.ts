import type { RP2040 } from "rp2040js"
import type { SpiWiring } from "../../../../src/drivers/wiring"
import type { Circuit } from "../../../models/circuit"
import { catchUp, PinFunction } from "./pins"

/** The signals repeat every four pins, and the two SPI blocks take turns every eight. */
enum Signal {
  Miso = 0,
  Sck = 2,
  Mosi = 3,
}

const CONTROL_0 = 0
const CLOCK_POLARITY = 1 << 6
const CLOCK_PHASE = 1 << 7

/** A block that is not on the wired pins still shifts its bytes, but no chip sees them. */
export function connectSpi(chip: RP2040, circuit: Circuit, wiring: SpiWiring | undefined): void {
  for (const [block, spi] of chip.spi.entries()) {
    const carries = (gpio: number, signal: Signal): boolean =>
      chip.gpio[gpio].functionSelect === PinFunction.Spi && gpio % 4 === signal && ((gpio >> 3) & 1) === block

    const write = spi.writeUint32.bind(spi)
    spi.writeUint32 = (offset, value) => {
      if (offset === CONTROL_0) circuit.restartSpi()
      write(offset, value)
    }

    let sent = 0
    const lastBit = chip.clock.createAlarm(() => {
      const isWired = wiring && carries(wiring.sck, Signal.Sck) && carries(wiring.mosi, Signal.Mosi)
      if (!isWired) return spi.completeTransmit(0)
      // rp2040js's own `spiMode` swaps modes 2 and 3.
      const control = spi.readUint32(CONTROL_0)
      const mode = (control & CLOCK_POLARITY ? 2 : 0) | (control & CLOCK_PHASE ? 1 : 0)
      catchUp(chip, circuit)
      const received = circuit.spiByte(sent, { mode, hz: spi.clockFrequency })
      spi.completeTransmit(carries(wiring.miso, Signal.Miso) ? received : 0)
    })
    spi.onTransmit = byte => {
      sent = byte
      lastBit.schedule((spi.dataBits * 1e9) / spi.clockFrequency)
    }
  }
}
