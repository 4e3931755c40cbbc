import { jsonLine } from "../common/terminal/json-line"
import { say, warn } from "../common/terminal/messages"
import { harmless } from "../common/terminal/terminal"
import { Explainer, type Explanation } from "../diagnose/explain/explainer"
import { hintLine } from "../sim/views/hints"
import { parseArguments } from "./arguments"
import { INPUT_FLAGS, openInput } from "./input"
import { printText } from "./replay-output"

const OFFSET_WIDTH = 6
const BYTES_SHOWN = 6
const HEX_WIDTH = 3 * BYTES_SHOWN + 1
const KIND_WIDTH = "printer".length

const USAGE = {
  command: "explain",
  summary: "Says what a display does with every byte of FILE or standard input, and names the mistakes in them.",
  operands: ["[FILE]"],
  flags: {
    ...INPUT_FLAGS,
    json: { help: "print one object a line, with offset, hex, kind, name, notation and reason; hints go to stderr" },
  },
  examples: [
    "polekit explain capture.bin --profile cd7220-escpos",
    "echo '1f 24 30 31 30 32' | polekit explain --hex --profile cd7220-escpos",
  ],
}

function textLine({ offset, hex, kind, name, notation, reason }: Explanation): string {
  const bytes = hex.slice(0, 2 * BYTES_SHOWN).replace(/../g, "$& ") + (hex.length > 2 * BYTES_SHOWN ? "…" : "")
  const isNamed = name !== "text" && !reason?.startsWith(name)
  const meaning = [notation, isNamed && name, reason && `(${reason})`].filter(Boolean).join("  ")
  const columns = [String(offset).padStart(OFFSET_WIDTH), bytes.padEnd(HEX_WIDTH), kind.padEnd(KIND_WIDTH), meaning]
  return `${harmless(columns.join("  "))}\n`
}

export async function run(args: string[]): Promise<void> {
  const { flags, operands } = parseArguments(args, USAGE)
  const { unit, steps } = await openInput(operands[0], flags)
  const explainer = new Explainer(unit)
  const print = (items: Explanation[]): Promise<unknown> =>
    printText(items.map(flags.json ? jsonLine : textLine).join(""))

  for await (const step of steps) {
    if ("bytes" in step) await print(explainer.write(step.bytes))
    else await print("wait" in step ? explainer.advance(step.wait) : explainer.powerCycle())
  }
  await print(explainer.flush())
  for (const hint of explainer.hints()) (flags.json ? warn : say)(hintLine(hint))
}
