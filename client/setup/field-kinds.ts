// The kinds of field that a settings file has.
import { z } from "zod"
import type { Buffer } from "../../src/core/bytes/buffer"
import type { Status } from "./client"

/** One key of the file, and its bytes in the record. */
export interface Field<Value> {
  readonly schema: z.ZodType<Value>
  /** Undefined if it is not set. */
  read(record: Buffer, status: Status): Value | undefined
  write(record: Buffer, value: Value, status: Status): void
}

export const field = <Value>(schema: z.ZodType<Value>, bytes: NoInfer<Omit<Field<Value>, "schema">>): Field<Value> => ({
  schema,
  ...bytes,
})

/** One of a list, stored in a byte as its place, counted from `first`. */
export const choice = <Value extends string | number | boolean>(at: number, values: Value[], first = 1): Field<Value> =>
  field(z.literal(values), {
    read: record => values[record[at] - first],
    write: (record, value) => record.setAt(at, "u8", first + values.indexOf(value)),
  })

/** Up to `count` fields of one kind. It is set if any of them is. */
export const list = <Item>(count: number, itemAt: (place: number) => Field<Item>): Field<Item[]> =>
  field(
    z
      .array(itemAt(0).schema, "must be a list in square brackets")
      .max(count, `has more than ${count} items. Remove one`),
    {
      read(record, status): Item[] | undefined {
        const items = Array.from({ length: count }, (_, place) => itemAt(place).read(record, status) as Item)
        return items.some(Boolean) ? items : undefined
      },
      write(record, items, status): void {
        for (const [place, item] of items.entries()) itemAt(place).write(record, item, status)
      },
    },
  )

/** Fields in braces, any of which may be left out. It is set if any of them is. */
export function group<Values extends object>(
  fields: { [Key in keyof Values]: Field<Values[Key]> },
): Field<Partial<Values>> {
  const entries = Object.entries(fields) as [keyof Values, Field<unknown>][]
  const shape = Object.fromEntries(entries.map(([key, { schema }]) => [key, schema.optional()]))
  return field(z.strictObject(shape) as z.ZodType<Partial<Values>>, {
    read(record, status): Partial<Values> | undefined {
      const values = entries.map(([key, { read }]) => [key, read(record, status)])
      const set = values.filter(([, value]) => value !== undefined)
      return set.length > 0 ? Object.fromEntries(set) : undefined
    },
    write(record, values, status): void {
      for (const [key, { write }] of entries) if (values[key] !== undefined) write(record, values[key], status)
    },
  })
}
