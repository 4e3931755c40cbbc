// The instructions of the HD44780 and of the VFD controllers that copy it.
import { Word } from "./buses/bus"

export enum Instruction {
  Clear = 0x01,
  Home = 0x02,
  EntryRightward = 0x06,
  Display = 0x08,
  FunctionSet = 0x20,
  GlyphAddress = 0x40,
  CellAddress = 0x80,
}

export const DISPLAY_ON = 0x04
export const CURSOR_ON = 0x02
export const LOWER_ROW_ADDRESS = 0x40
/** `Clear` and `Home` take 2.16 ms at the slowest oscillator. */
export const SLOW_INSTRUCTION_MS = 3

const EIGHT_BIT = 0x10
const TWO_LINES = 0x08

/** Words to send, then the time that the controller needs before any more. */
export interface Stage {
  readonly words: number[]
  readonly waitMs: number
}

export interface Controller {
  /** Ends with the screen blank and off. It does not count on a reset, since a panel keeps its state over a reboot. */
  readonly startUp: Stage[]
  /** The words that set the interface and, on a VFD, the brightness. */
  readonly settings: (percent: number) => number[]
}

/** `powerOnMs` is for its supply to settle. `settings` is given the function set for two lines on this bus. */
export function likeHd44780(
  fourBit: boolean,
  powerOnMs: number,
  settings: (functionSet: number, percent: number) => number[],
): Controller {
  const functionSet = Instruction.FunctionSet | TWO_LINES | (fourBit ? 0 : EIGHT_BIT)
  const startUp: Stage[] = [{ words: [], waitMs: powerOnMs }]
  if (fourBit) {
    // Three times, to reach eight-bit mode from either width and from halfway through a byte. The datasheet asks for
    // 4.1 ms after the first, which may complete a slow instruction, and 100 µs after the second.
    const eightBit = Word.Nibble | Instruction.FunctionSet | EIGHT_BIT
    startUp.push({ words: [eightBit], waitMs: 5 })
    startUp.push({ words: [eightBit], waitMs: 1 })
    startUp.push({ words: [eightBit, Word.Nibble | Instruction.FunctionSet], waitMs: 0 })
  }
  startUp.push({ words: settings(functionSet, 100), waitMs: 0 })
  startUp.push({
    words: [Instruction.Display, Instruction.EntryRightward, Instruction.Clear],
    waitMs: SLOW_INSTRUCTION_MS,
  })
  return { startUp, settings: percent => settings(functionSet, percent) }
}
