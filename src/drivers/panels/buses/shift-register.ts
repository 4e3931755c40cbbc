// A 74HC595 on the UART's SPI bus and at the UART's settings, wired as on Adafruit's backpack 292.
import { Buffer, hex } from "../../../core/bytes/buffer"
import { type Hardware, PinMode } from "../../hardware"
import { type Bus, EXECUTION_MICROS, type WiringOf, Word, type Words } from "./bus"

enum Output {
  Rs = 0x02,
  Enable = 0x04,
  Light = 0x80,
}

/** The outputs for each value of D7 to D4. */
const NIBBLES = hex`00 40 20 60 10 50 30 70 08 48 28 68 18 58 38 78`

/** The calls that surely come between one word's last latch and the next word's first. */
const SURE_CALLS = 3

export function openShiftRegister(hardware: Hardware, bus: WiringOf<"74hc595">): Bus {
  const { transferSpi } = hardware
  const setLatch = hardware.pin(bus.latch).setMode
  setLatch(PinMode.Low)
  const extraCalls = Math.max(0, Math.ceil(EXECUTION_MICROS / hardware.pinMicros) - SURE_CALLS)
  const buffer = Buffer.alloc(1)
  let light: number = Output.Light
  let selected = -1

  // Each state of the outputs is a transfer and a pulse. A call for that would add half as much again.
  const send = async (words: Words, start: number, end: number, flags: Word): Promise<void> => {
    const transfer = transferSpi
    const latch = setLatch
    const state = buffer
    for (let at = start; at < end; at++) {
      const word = words[at] | flags
      const rest = word & Word.Data ? light | Output.Rs : light
      if (extraCalls) for (let call = 0; call < extraCalls; call++) latch(PinMode.Low)
      if (rest !== selected) {
        // RS has to settle before E rises. The data only has to before E falls, so it can change as E rises.
        selected = rest
        state.setAt(0, "u8", rest)
        await transfer(state, state)
        latch(PinMode.High)
        latch(PinMode.Low)
      }
      for (let shift = 4; ; shift = 0) {
        const outputs = rest | NIBBLES[(word >> shift) & 0xf]
        state.setAt(0, "u8", outputs | Output.Enable)
        await transfer(state, state)
        latch(PinMode.High)
        latch(PinMode.Low)
        state.setAt(0, "u8", outputs)
        await transfer(state, state)
        latch(PinMode.High)
        latch(PinMode.Low)
        if (!shift || word & Word.Nibble) break
      }
    }
  }

  const setLight = (percent: number): void => {
    light = percent ? Output.Light : 0
  }

  return { fourBit: true, wordMicros: 450, connect: () => true, send, light: setLight }
}
