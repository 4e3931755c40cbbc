import { readLines, withoutFences } from "../common/input/lines"
import { jsonLine } from "../common/terminal/json-line"
import { UserError } from "../common/user-error"
import type { Engine } from "../sim/engines/engine"
import { playCase } from "../sim/engines/play"
import type { UnitOptions } from "../src/core/unit/unit"
import { printText } from "./replay-output"

function parseLine(text: string): { id?: unknown } | null {
  try {
    return JSON.parse(text)
  } catch (error) {
    throw new UserError(`Broken JSON (${(error as Error).message}). Write each case as one object on one line.`)
  }
}

/** It is printed back, which a list or an object may be too deep for. */
function idOf(testCase: { id?: unknown } | null): unknown {
  const id = testCase?.id ?? null
  if (id !== null && typeof id === "object") throw new UserError('"id" must be a string or a number.')
  return id
}

const print = (result: object): Promise<unknown> => printText(jsonLine(result))

/** Prints one result a case, in order. A case that cannot run fails the command only after the rest have run. */
export async function replayBatch(
  engine: Engine,
  input: AsyncIterable<Uint8Array>,
  options: UnitOptions,
): Promise<void> {
  let isEmpty = true
  let failures = 0
  let firstFault = ""
  for await (const { number, text } of withoutFences(readLines(input))) {
    isEmpty = false
    let id: unknown = null
    try {
      const testCase = parseLine(text)
      id = idOf(testCase)
      await print({ id, ...(await playCase(engine, testCase, options)) })
    } catch (error) {
      const fault = `Line ${number}: ${(error as Error).message}`
      failures++
      firstFault ||= fault
      await print({ id, error: fault })
    }
  }
  if (isEmpty) throw new UserError("The batch is empty. Give it one JSON case a line.")
  if (failures > 0) throw new UserError(failures > 1 ? `${firstFault} (${failures} cases could not run.)` : firstFault)
}
