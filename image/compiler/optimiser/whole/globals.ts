// Most of a unit is made once. A field of such a record, or a captured local of such a call, can be a global, which
// the VM reads in a fifth of the time and stores in no record.

import { entryOf } from "../../../../common/entry-of"
import { capturesIn } from "../code/captures"
import { type Instruction, instruction, Op, replace } from "../code/instructions"
import { isExposed, type Routine } from "../code/routine"
import { type Access, isStore, partsWithSites } from "../flow/accesses"
import type { Census } from "../flow/census"
import type { Flow } from "../flow/flow"
import { isPresetLocal } from "../flow/presets"
import { Holder, type Site } from "../flow/values"

export interface Globals {
  count: number
  /** Those that have their one value before anything reads them. */
  readonly settled: Set<number>
}

export const storeOf = (global: number, value = instruction(Op.Undefined)): Instruction =>
  instruction(Op.StoreGlobal, global, value)

export function insertAfter({ block: { statements }, statement }: Site, added: Instruction): void {
  statements.splice(statements.indexOf(statement) + 1, 0, added)
}

export function redirect(access: Access, global: number): void {
  const { part } = access
  const value = isStore(access) ? part.operands.slice(-1) : []
  replace(part, instruction(value.length > 0 ? Op.StoreGlobal : Op.LoadGlobal, global, ...value))
}

export function promoteCaptured(routines: Routine[], census: Census, globals: Globals): void {
  const captures = capturesIn(routines)
  const owners = new Map(captures.map(({ access, owner }) => [access, owner]))
  const byOwner = new Map<Routine, Access[]>()
  for (const access of partsWithSites(routines)) {
    const { part, routine } = access
    const owner = part.op === Op.LoadLocal || part.op === Op.StoreLocal ? routine : owners.get(part)
    if (owner?.captured.has(part.number as number)) entryOf(byOwner, owner, () => []).push(access)
  }
  for (const [owner, accesses] of byOwner) {
    if (isExposed(owner) || !census.isSole({ routine: owner })) continue
    const presets = [...owner.captured].filter(local => isPresetLocal(owner, local, captures))
    const byLocal = new Map(
      [...owner.captured].map(local => [local, accesses.filter(({ part }) => part.number === local)]),
    )
    for (const [local, own] of byLocal) {
      const global = globals.count++
      const isParameter = local < owner.parameterCount
      const stores = own.filter(isStore)
      const isSettled = isParameter
        ? stores.length === 0 && census.runsOnce({ routine: owner })
        : stores.length === 1 && census.runsOnce(stores[0])
      if (isSettled && presets.includes(local)) globals.settled.add(global)
      for (const access of own) redirect(access, global)
      if (isParameter) owner.blocks[0].statements.unshift(storeOf(global, instruction(Op.LoadLocal, local)))
      else if (!presets.includes(local) && !census.runsOnce({ routine: owner }))
        owner.blocks[0].statements.unshift(storeOf(global))
    }
  }
}

/** A record or an array that is made once need not be handed from call to call. */
export function promoteHolders(routines: Routine[], flow: Flow, census: Census, globals: Globals): void {
  const numbers = new Map<Holder, number>()
  for (const { routine, part } of partsWithSites(routines)) {
    const [holder, ...others] = flow.valuesOf.get(part) ?? []
    if (!(holder instanceof Holder) || others.length > 0 || holder.isShared || holder.site.routine === routine) continue
    if (!census.isSole(holder.site)) continue
    const global = entryOf(numbers, holder, () => globals.count++)
    replace(part, instruction(Op.LoadGlobal, global))
  }
  for (const [{ site }, global] of numbers) {
    insertAfter(site, storeOf(global, instruction(Op.Result)))
    if (census.runsOnce(site)) globals.settled.add(global)
  }
}
