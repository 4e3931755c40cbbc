import { z } from "zod"
import { isRecord } from "../../common/is-record"
import { suggest } from "../../common/suggest"
import { UserError } from "../../common/user-error"
import { type DevsJson, devsJson, FORMAT_VERSION, type JsonSchema } from "./schema"

/** Every other LCD library asks for the backpack's address, so people will give it here. */
const BACKPACK_ADVICE = " It is for an old pole's UART: leave it out for an LCD backpack, which is found by itself."

/** A value as the user typed it, but for the quotes around text. */
const spelling = (value: unknown): string => (typeof value === "string" ? value : JSON.stringify(value ?? null))

const sameWord = (typed: unknown, known: unknown): boolean =>
  spelling(typed).trim().toLowerCase() === spelling(known).toLowerCase()

/** The values that a schema lists, if it lists any. */
export function choicesOf(schema: JsonSchema): unknown[] {
  if (schema.type === "boolean") return [true, false]
  return schema.enum ?? (schema.const === undefined ? (schema.anyOf ?? []).flatMap(choicesOf) : [schema.const])
}

/** The keys of a schema that may be an object. */
export function keysOf(schema: JsonSchema): Record<string, JsonSchema> | undefined {
  return (schema.properties as Record<string, JsonSchema> | undefined) ?? schema.anyOf?.map(keysOf).find(Boolean)
}

/** Spells keys and listed values as the schema does, whatever their case or quotes, and refuses unknown keys. */
function respell(value: unknown, schema: JsonSchema, prefix: string): unknown {
  if (Array.isArray(value)) {
    const items = (schema.items ?? {}) as JsonSchema
    return value.map(item => (typeof item === "string" ? respell(item.normalize(), items, prefix) : item))
  }
  if (!isRecord(value)) return choicesOf(schema).find(choice => sameWord(value, choice)) ?? value
  const keys = keysOf(schema)
  if (!keys) return value
  const names = Object.keys(keys)
  const entries = Object.entries(value).map(([typed, item]) => {
    const name = names.find(known => sameWord(typed, known))
    if (name) return [name, respell(item, keys[name], `${prefix}${name}.`)]
    const parents = names.filter(known => Object.keys(keysOf(keys[known]) ?? {}).some(inner => sameWord(typed, inner)))
    // A stray "baud" is far likelier to be the till's than an old pole's.
    const parent = parents.find(known => known !== "panel") ?? parents[0]
    const wayOut = parent ? ` It belongs inside "${parent}".` : suggest(typed, names)
    throw new UserError(`Unknown key "${prefix}${typed}".${wayOut || ` The keys are ${names.join(", ")}.`}`)
  })
  return Object.fromEntries(entries)
}

function suggestValue(typed: string, choices: readonly unknown[]): string {
  // Longer names go first, to win a tie: "picow" is a slip for "pico_w" sooner than for "pico".
  if (typeof choices[0] !== "number")
    return suggest(
      typed,
      choices.map(String).sort((a, b) => b.length - a.length),
    )
  const ratio = (choice: unknown): number => Math.abs(Math.log(Number(choice) / Number(typed)))
  return Number(typed) > 0 ? ` Did you mean ${choices.toSorted((a, b) => ratio(a) - ratio(b))[0]}?` : ""
}

function explain(issue: z.core.$ZodIssue, jsonSchema: JsonSchema, outer: PropertyKey[] = []): string {
  const path = [...outer, ...issue.path]
  // Of the shapes that a value may take, the one that it comes closest to is faulted on the inside.
  const inner = issue.code === "invalid_union" && issue.errors.flat().find(({ path }) => path.length > 0)
  if (inner) return explain(inner, jsonSchema, path)

  const key = `"${path.filter(step => typeof step === "string").join(".")}"`
  const item = path[0] === "greeting" ? "Line" : "Item"
  const subject = typeof path.at(-1) === "number" ? `${item} ${Number(path.at(-1)) + 1} of ${key}` : key
  const typed = JSON.stringify(issue.input)
  if (issue.code === "invalid_value") {
    const advice = key === '"panel.address"' ? BACKPACK_ADVICE : suggestValue(spelling(issue.input), issue.values)
    return `${subject} cannot be ${typed}.${advice} The choices are ${issue.values.join(", ")}.`
  }
  if (issue.code === "invalid_type" && issue.expected === "boolean") return `${subject} must be true or false.`
  if (issue.code === "invalid_type" && issue.expected === "object") {
    const keys = Object.keys(keysOf(keysOf(jsonSchema)?.[String(path[0])] ?? jsonSchema) ?? {})
    return `${path.length > 0 ? subject : "The file"} must be settings in braces. The keys are ${keys.join(", ")}.`
  }
  return `${subject} ${issue.message}.`
}

/** Checks the value of a versioned file and fills in its defaults. */
export function checkFile<File>(value: unknown, schema: z.ZodType<File>, newest: number): File {
  // A newer file may have keys unknown here, and its version is the fault to report.
  const version = Object.entries(value ?? {}).find(([key]) => sameWord(key, "version"))?.[1]
  if (Number(spelling(version)) > newest) {
    throw new UserError(`"version" is ${version}, and this polekit reads up to ${newest}. Update polekit.`)
  }
  const jsonSchema = z.toJSONSchema(schema, { io: "input", target: "draft-7" })
  const result = schema.safeParse(respell(value, jsonSchema, ""), { reportInput: true })
  if (!result.success) throw new UserError(explain(result.error.issues[0], jsonSchema))
  return result.data
}

export const checkDevsJson = (value: unknown): DevsJson => checkFile(value, devsJson, FORMAT_VERSION)
