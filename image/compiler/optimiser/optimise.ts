// The board's time goes by the instruction, and DeviceScript's compiler spends many on copying values between locals.
// This takes those out. It keeps every function, call and side effect, in their order.
import { toBlocks, toBytes } from "./blocks"
import { capturedLocals } from "./captures"
import { type CompiledFunction, readFunctions, withFunctions } from "./image"
import { decode, type Placed } from "./instructions"
import { straightenJumps } from "./jumps"
import type { Body } from "./liveness"
import { assignLocals, dropCopies } from "./locals"
import { dropNeedlessStores } from "./stores"
import { putCommonStringsFirst } from "./strings"
import { separateVariables } from "./variables"

export function optimise(bytecode: Uint8Array): Uint8Array {
  const functions = readFunctions(bytecode)
  const decoded = functions.map(({ body }) => decode(body))
  const statements = decoded.map(placed => placed.map(({ statement }) => statement))
  const captured = capturedLocals(statements)
  const changeable = statements.filter((_, at) => !isLeftAlone(functions[at])).flat()
  const fixed = statements.filter((_, at) => isLeftAlone(functions[at])).flat()
  return withFunctions(
    putCommonStringsFirst(bytecode, changeable, fixed),
    functions.map((one, at) => (isLeftAlone(one) ? one : improve(one, decoded[at], captured[at]))),
  )
}

/** A throw may leave a `try` from anywhere, and the VM reads a constructor's first local at its end. */
function isLeftAlone({ hasTry, isConstructor }: CompiledFunction): boolean {
  return hasTry || isConstructor
}

function improve(original: CompiledFunction, placed: Placed[], captured: Set<number>): CompiledFunction {
  const { parameterCount } = original
  const body: Body = { blocks: straightenJumps(toBlocks(placed)), captured }
  const size = (): number => body.blocks.reduce((sum, { statements }) => sum + 1 + statements.length, 0)
  separateVariables(body, original.localCount)
  // Each step opens the way for the others.
  for (let before = Number.POSITIVE_INFINITY; size() < before; ) {
    before = size()
    dropNeedlessStores(body)
    dropCopies(body, parameterCount)
    body.blocks = straightenJumps(body.blocks)
  }
  const localCount = assignLocals(body, parameterCount)
  return { ...original, localCount, body: toBytes(body.blocks) }
}
