// The board's time goes by the instruction, and its code has to fit in 64 KB. These passes keep every side effect, in
// its order, except that:
// - a program that would have thrown a TypeError by using `undefined` may go on;
// - a byte that is out of range wraps, and `0 + x` is `x` even if that is no number (local/bytes.ts);
// - functions can be told apart only by `===` and `indexOf`, closures not at all, and their names may be lost;
// - `record[1]` and `record["1"]` are taken for different fields.

import { reviewCaptures } from "./code/captures"
import { readContents } from "./code/image"
import { namedRoutines, type Routine, toRoutine } from "./code/routine"
import { Census } from "./flow/census"
import { Flow } from "./flow/flow"
import { Holder } from "./flow/values"
import { dropZeroOffsets, storeBytesByIndex } from "./local/bytes"
import { gatherLists, LIST_MAKER } from "./local/lists"
import { appendRows, rowAppender } from "./local/rows"
import { sinkStores } from "./local/sinking"
import { dropNeedlessStores } from "./local/stores"
import { spreadOut, tidy } from "./local/tidy"
import { type Assembled, assemble } from "./whole/assemble"
import { bindSoleCaptures } from "./whole/bindings"
import { bundleValues } from "./whole/bundles"
import { callDirectly, foldConstants } from "./whole/constants"
import { promoteFields } from "./whole/fields"
import { type Globals, promoteCaptured, promoteHolders } from "./whole/globals"
import { inlineCalls } from "./whole/inline"
import { dropUnreadFields } from "./whole/unread-fields"
import { dropUnused, localiseGlobals } from "./whole/unused"

export interface Optimised extends Assembled {
  /** The records that the analysis lost sight of, in order: the numbers of the functions that made each and let it go. */
  escapes: [made: number, lost: number][]
}

export function optimise(bytecode: Uint8Array, analysesFlow = true): Optimised {
  const { functions, globalCount, asciiStrings } = readContents(bytecode)
  const routines = [...functions, LIST_MAKER, rowAppender()].map(toRoutine)
  const [listMaker, appender] = routines.slice(functions.length)
  const named = (): Routine[] => namedRoutines(routines)
  reviewCaptures(routines)
  for (const routine of routines) spreadOut(routine)
  const literalPushes = new Set(routines.flatMap(routine => gatherLists(routine, listMaker)))
  for (const routine of routines) {
    tidy(routine)
    spreadOut(routine)
  }
  if (!analysesFlow) return { ...assemble(bytecode, asciiStrings, routines), escapes: [] }

  // What the flow analysis finds is about the instructions as they now stand, so all that use it come first.
  const flow = new Flow(routines, listMaker, asciiStrings)
  const census = new Census(flow, routines, asciiStrings)
  const globals: Globals = { count: globalCount, settled: new Set() }
  for (const routine of routines.slice(0, functions.length)) foldConstants(routine, flow)
  promoteCaptured(named(), census, globals)
  reviewCaptures(named())
  callDirectly(named(), flow)
  for (const routine of named()) dropNeedlessStores(routine)
  dropUnreadFields(named(), flow)
  promoteFields(named(), flow, census, globals)
  promoteHolders(named(), flow, census, globals)

  bindSoleCaptures(named())
  for (const routine of named()) appendRows(routine, listMaker, appender, literalPushes)
  for (const routine of named()) {
    storeBytesByIndex(routine)
    dropZeroOffsets(routine)
    spreadOut(routine)
  }
  dropUnused(routines, globals.settled)
  reviewCaptures(named())
  bundleValues(routines)
  inlineCalls(named(), routines)
  localiseGlobals(named())
  for (const routine of named()) {
    spreadOut(routine)
    sinkStores(routine)
  }
  dropUnused(routines, globals.settled)
  const escapes = [...flow.escaped].flatMap(([value, { number }]): Optimised["escapes"] =>
    value instanceof Holder && !value.isList ? [[value.site.routine.number, number]] : [],
  )
  return { ...assemble(bytecode, asciiStrings, routines), escapes }
}
