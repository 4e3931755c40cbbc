// A PCF8574 backpack on I2C.
import { Buffer, hex } from "../../../core/bytes/buffer"
import type { Hardware } from "../../hardware"
import type { Wiring } from "../../wiring"
import { type Bus, type WiringOf, Word, type Words } from "./bus"

/** Which of the chip's outputs each line is on. */
interface Layout {
  readonly rs: number
  readonly enable: number
  /** The outputs for each value of D7 to D4. */
  readonly nibbles: Buffer
  readonly lightOn: number
  readonly lightOff: number
}

/** Those of the PCF8574, then those of the PCF8574A. */
const ADDRESSES = hex`20 21 22 23 24 25 26 27 38 39 3a 3b 3c 3d 3e 3f`

function layoutOf(name: "common" | "mjkdz"): Layout {
  if (name === "mjkdz") {
    const nibbles = hex`00 01 02 03 04 05 06 07 08 09 0a 0b 0c 0d 0e 0f`
    return { rs: 0x40, enable: 0x10, nibbles, lightOn: 0, lightOff: 0x80 }
  }
  const nibbles = hex`00 10 20 30 40 50 60 70 80 90 a0 b0 c0 d0 e0 f0`
  return { rs: 0x01, enable: 0x04, nibbles, lightOn: 0x08, lightOff: 0 }
}

/** Drives the backpack with the lowest address, or for the second side the next. */
export function openBackpack(hardware: Hardware, bus: WiringOf<"pcf8574">, _: Wiring, side: number): Bus {
  const layout = layoutOf(bus.layout)
  const { enable, nibbles } = layout
  const { transferI2c } = hardware
  const nothing = Buffer.alloc(0)
  const outputs = Buffer.alloc(1)
  const strobes = Buffer.alloc(4)
  let light = layout.lightOn
  let selected = -1
  let address = 0
  let tried = 0
  let found = 0
  let isMissing = false

  const connect = (): boolean => {
    if (tried === ADDRESSES.length) {
      tried = 0
      found = 0
      isMissing = true
    }
    address = ADDRESSES[tried++]
    // Asking by a read disturbs nothing, whatever chip answers.
    if (transferI2c(address, nothing, outputs) !== 0 || found++ < side) return false
    // The outputs wake up high. E has to fall alone, since RS and R/W must hold past its edge.
    outputs.setAt(0, "u8", outputs[0] & ~enable)
    return transferI2c(address, outputs) === 0
  }

  // At 100 kHz the address alone takes 90 µs, which outlasts the controller's execution.
  const send = async (words: Words, start: number, end: number, flags: Word): Promise<void> => {
    for (let at = start; at < end; at++) {
      const word = words[at] | flags
      const rest = word & Word.Data ? light | layout.rs : light
      if (rest !== selected) {
        // RS has to settle before E rises. The data only has to before E falls, so it can change as E rises.
        selected = rest
        outputs.setAt(0, "u8", rest)
        transferI2c(address, outputs)
      }
      const high = rest | nibbles[(word >> 4) & 0xf]
      const low = rest | nibbles[word & 0xf]
      const lowStrobe = word & Word.Nibble ? 0 : enable
      strobes.setAt(0, "i32", high | enable | (high << 8) | ((low | lowStrobe) << 16) | (low << 24))
      isMissing = transferI2c(address, strobes) !== 0
    }
  }

  const setLight = (percent: number): void => {
    light = percent ? layout.lightOn : layout.lightOff
  }

  return { fourBit: true, wordMicros: 750, connect, isMissing: () => isMissing, send, light: setLight }
}
