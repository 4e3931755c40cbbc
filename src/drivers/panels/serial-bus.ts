// The two-byte frames of a PT6314, on the UART's SPI bus.
import { Buffer } from "../../core/bytes/buffer"
import { type Hardware, PinMode } from "../hardware"
import type { SpiWiring } from "../wiring"
import { type Bus, Word, type Words } from "./bus"

const SPI_MODE = 3
/**
 * The chip allows 2 MHz, but then a frame ends 8 µs after it starts, just as an RP2040's runtime is going to sleep. It
 * misses the interrupt and sleeps for up to 10 ms. A frame of 64 µs ends well clear of that.
 */
const SPI_HZ = 250_000
const START_INSTRUCTION = 0xf8
const START_DATA = 0xfa

export function openSerialBus(hardware: Hardware, spi: SpiWiring, strobeGpio: number): Bus {
  const strobe = hardware.pin(strobeGpio).setMode
  strobe(PinMode.High)
  const transferSpi = hardware.transferSpi
  const frame = Buffer.alloc(2)
  const echo = Buffer.alloc(2)

  const send = async (words: Words, start: number, end: number, flags: Word): Promise<void> => {
    // Before STB falls, because the clock's idle level changes with the mode.
    hardware.configureSpi(spi.miso, spi.mosi, spi.sck, SPI_MODE, SPI_HZ)
    for (let at = start; at < end; at++) {
      const word = words[at] | flags
      frame.setAt(0, "u16", ((word & 0xff) << 8) | (word & Word.Data ? START_DATA : START_INSTRUCTION))
      // The chip is never busy, and any pin call outlasts the half microsecond that STB needs around a frame.
      strobe(PinMode.Low)
      await transferSpi(frame, echo)
      strobe(PinMode.High)
    }
  }

  return { fourBit: false, wordMicros: 250, connect: () => true, send, light: () => {} }
}
