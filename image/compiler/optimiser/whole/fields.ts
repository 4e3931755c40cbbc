// The fields of a record that is made once become globals.
import { entryOf } from "../../../../common/entry-of"
import { copyOf, type Instruction, instruction, isConstant, Op, partsOf } from "../code/instructions"
import type { Routine } from "../code/routine"
import { type Access, fieldAccessesIn, isStore } from "../flow/accesses"
import type { Census } from "../flow/census"
import type { Flow } from "../flow/flow"
import { type Holder, type Site, usable } from "../flow/values"
import { type Globals, insertAfter, redirect, storeOf } from "./globals"

function insertBefore({ block: { statements }, statement }: Site, added: Instruction): void {
  statements.splice(statements.indexOf(statement), 0, added)
}

export function promoteFields(routines: Routine[], flow: Flow, census: Census, globals: Globals): void {
  const isSure = ({ part }: Access): boolean => usable(flow.valuesOf.get(part.operands[0])).length === 1
  const records = new Map<Holder, number>()

  /** Until the record is made, the global has a stand-in. */
  function keepInGlobal({ site }: Holder): number {
    const global = globals.count++
    const keep = (): Instruction => storeOf(global, instruction(Op.Result))
    insertAfter(site, keep())
    routines[0].blocks[0].statements.unshift(instruction(Op.NewRecord), keep())
    return global
  }
  const recordOf = (holder: Holder): Instruction =>
    instruction(
      Op.LoadGlobal,
      entryOf(records, holder, () => keepInGlobal(holder)),
    )

  for (const [holder, fields] of fieldAccessesIn(routines, flow)) {
    if (holder.isList || holder.loose.values.size > 0 || !census.isSole(holder.site)) continue
    for (const [key, accesses] of fields) {
      const [stores, loads] = [accesses.filter(isStore), accesses.filter(access => !isStore(access))]
      if (holder.assigned.has(key) || !stores.every(isSure)) continue
      // Loads that may also meet other records need the field itself. It is set before each, if they are the fewer.
      const [sureLoads, unsureLoads] = [loads.filter(isSure), loads.filter(load => !isSure(load))]
      const name = stores.map(({ part }) => part.operands[1]).find(isConstant)
      const isSetAtLoads = name && !holder.isReadWhole && unsureLoads.length < stores.length
      if (sureLoads.length === 0 && !isSetAtLoads) continue
      // The record of `a.next.next = b` could not be found again once the global has changed.
      if (stores.some(store => loads.some(({ part }) => partsOf(store.part.operands[0]).includes(part)))) continue
      const global = globals.count++
      if (stores.length === 1 && holder.presets.has(key) && census.runsOnce(stores[0])) globals.settled.add(global)
      if (!holder.presets.has(key) && !census.runsOnce(holder.site)) insertAfter(holder.site, storeOf(global))
      const update = (record: Instruction, field: Instruction): Instruction =>
        instruction(Op.StoreIndex, undefined, record, field, instruction(Op.LoadGlobal, global))
      if (isSetAtLoads) {
        for (const load of unsureLoads) insertBefore(load, update(recordOf(holder), copyOf(name)))
      } else if (holder.isReadWhole || unsureLoads.length > 0) {
        for (const store of stores) insertAfter(store, update(store.part.operands[0], store.part.operands[1]))
      }
      for (const access of [...stores, ...sureLoads]) redirect(access, global)
    }
  }
}
