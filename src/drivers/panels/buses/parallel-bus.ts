import { type Hardware, type Pin, PinMode } from "../../hardware"
import { type Bus, EXECUTION_MICROS, type WiringOf, Word, type Words } from "./bus"

/** The pin calls that always come between one word's last edge and the next word's first. */
const SURE_CALLS = 4
/** A word of text, and what it takes an RP2040. Nobody has shown that another chip's calls are quicker. */
const WORD_CALLS = 11
const WORD_MICROS = 200

/** A pin's `setMode`, kept apart from the pin, runs in a third of the time. */
function openOutput(hardware: Hardware, gpio: number): Pin["setMode"] {
  const setMode = hardware.pin(gpio).setMode
  setMode(PinMode.Low)
  return setMode
}

/** Another panel may have the same RS and data lines, so a `send` counts on no level of theirs. */
export function openParallelBus(hardware: Hardware, wiring: WiringOf<"parallel">): Bus {
  const strobe = openOutput(hardware, wiring.enable)
  const rs = openOutput(hardware, wiring.rs)
  const d4 = openOutput(hardware, wiring.data[0])
  const d5 = openOutput(hardware, wiring.data[1])
  const d6 = openOutput(hardware, wiring.data[2])
  const d7 = openOutput(hardware, wiring.data[3])
  const extraCalls = Math.max(0, Math.ceil(EXECUTION_MICROS / hardware.pinMicros) - SURE_CALLS)

  // Any pin call outlasts the setup, hold and pulse times, which are all under a microsecond. Setting every line is
  // quicker than finding those that change.
  const sendWord = (word: number): void => {
    for (let call = 0; call < extraCalls; call++) strobe(PinMode.Low)
    rs(word & Word.Data ? PinMode.High : PinMode.Low)
    for (let shift = 4; ; shift = 0) {
      const nibble = word >> shift
      d4(nibble & 1 ? PinMode.High : PinMode.Low)
      d5(nibble & 2 ? PinMode.High : PinMode.Low)
      d6(nibble & 4 ? PinMode.High : PinMode.Low)
      d7(nibble & 8 ? PinMode.High : PinMode.Low)
      strobe(PinMode.High)
      strobe(PinMode.Low)
      if (!shift || word & Word.Nibble) return
    }
  }

  /** A third of an update's time goes here, and a branch beats `?:` or a table. ASCII needs D7 for bit 3 alone. */
  const sendText = (codes: Words, start: number, end: number): void => {
    rs(PinMode.High)
    d7(PinMode.Low)
    for (let at = start; at < end; at++) {
      const code = codes[at]
      if (code & 0x10) d4(PinMode.High)
      else d4(PinMode.Low)
      if (code & 0x20) d5(PinMode.High)
      else d5(PinMode.Low)
      if (code & 0x40) d6(PinMode.High)
      else d6(PinMode.Low)
      strobe(PinMode.High)
      strobe(PinMode.Low)
      if (code & 0x01) d4(PinMode.High)
      else d4(PinMode.Low)
      if (code & 0x02) d5(PinMode.High)
      else d5(PinMode.Low)
      if (code & 0x04) d6(PinMode.High)
      else d6(PinMode.Low)
      if (code & 0x08) {
        d7(PinMode.High)
        strobe(PinMode.High)
        strobe(PinMode.Low)
        d7(PinMode.Low)
      } else {
        strobe(PinMode.High)
        strobe(PinMode.Low)
      }
    }
  }

  const send = async (words: Words, start: number, end: number, flags: Word): Promise<void> => {
    if (flags && !extraCalls) sendText(words, start, end)
    else for (let at = start; at < end; at++) sendWord(words[at] | flags)
  }

  const light = (percent: number): void => {
    if (wiring.backlight !== undefined) hardware.dimBacklight(percent)
  }

  // With extra calls, RS and D7 are set for each word too.
  const wordMicros = Math.round((WORD_MICROS * (WORD_CALLS + (extraCalls && extraCalls + 2))) / WORD_CALLS)
  return { fourBit: true, wordMicros, connect: () => true, send, light }
}
