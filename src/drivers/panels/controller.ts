// The instructions of the HD44780 and of the VFD controllers that copy it.
import type { PanelWiring } from "../wiring"
import { Word } from "./bus"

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

type Controller = PanelWiring["controller"]

/** Ends with the glass blank and off. It does not count on a reset, since the panel keeps its state over a reboot. */
export function startUpStages(controller: Controller, fourBit: boolean): Stage[] {
  // The supply has to settle: 40 ms for an HD44780, 100 ms on Futaba's PT6314 modules, and 260 ms for a CU-U's converter.
  const stages: Stage[] = [{ words: [], waitMs: controller === "cu-u" ? 260 : controller === "pt6314" ? 100 : 40 }]
  if (fourBit) {
    // Three times, to reach eight-bit mode from either width and from halfway through a byte. The datasheet asks for
    // 4.1 ms after the first, which may complete a slow instruction, and 100 µs after the second.
    const eightBit = Word.Nibble | Instruction.FunctionSet | EIGHT_BIT
    stages.push({ words: [eightBit], waitMs: 5 })
    stages.push({ words: [eightBit], waitMs: 1 })
    stages.push({ words: [eightBit, Word.Nibble | Instruction.FunctionSet], waitMs: 0 })
  }
  stages.push({ words: functionSet(controller, fourBit, 100), waitMs: 0 })
  stages.push({
    words: [Instruction.Display, Instruction.EntryRightward, Instruction.Clear],
    waitMs: SLOW_INSTRUCTION_MS,
  })
  return stages
}

/** Sets the interface and, on a VFD, the brightness. */
export function functionSet(controller: Controller, fourBit: boolean, percent: number): number[] {
  const instruction = Instruction.FunctionSet | TWO_LINES | (fourBit ? 0 : EIGHT_BIT)
  // The levels are 100, 75, 50 and 25 %. Rounding up keeps the tills' 20, 40, 60 and 100 % apart.
  const level = Math.min((100 - percent) / 25, 3) | 0
  if (controller === "cu-u") return [instruction, Word.Data | level]
  return [controller === "pt6314" ? instruction | level : instruction]
}
