// Programs for the optimiser, and what they give on the VM and on Node.
import fc from "fast-check"
import { compile } from "../../../image/compiler/compile"
import { Machine } from "../../../sim/engines/vm/machine"

const SEED = 6502
const FUNCTIONS_A_PROGRAM = 60
const ARGUMENTS = [
  [0, 0, 0],
  [1, 0, 2],
  [0, 3, 1],
  [2, 2, 0],
  [5, 1, 7],
]

const variable = fc.constantFrom("a", "b", "c", "x", "y", "shared", "box.field")
const template = (parts, ...holes) =>
  fc.tuple(...holes).map(values => parts.map((part, at) => part + (values[at] ?? "")).join(""))

/** Whole numbers only, with side effects in the calls, so that the order of every read and write shows. */
const { statement } = fc.letrec(tie => ({
  value: fc.oneof(
    { maxDepth: 3, depthIdentifier: "value" },
    variable,
    fc.constantFrom("0", "1", "3", "300"),
    template`((${variable} ${fc.constantFrom("+", "-", "^")} ${variable}) & 7)`,
    template`(${tie("value")} ${fc.constantFrom("&&", "||")} ${tie("value")})`,
    template`(${tie("test")} ? ${tie("value")} : ${tie("value")})`,
    template`note(${tie("value")}, ${tie("value")})`,
    fc.constant("bump()"),
  ),
  test: fc.oneof(
    { maxDepth: 3, depthIdentifier: "value" },
    variable,
    template`(${variable} ${fc.constantFrom("<", "===", ">=")} ${variable})`,
    template`!${tie("test")}`,
    template`(${tie("test")} ${fc.constantFrom("&&", "||")} ${tie("test")})`,
    template`(${tie("test")} ? ${fc.constantFrom("true", "false")} : ${tie("test")})`,
    template`note(${tie("value")}, 0)`,
  ),
  statement: fc.oneof(
    { maxDepth: 3 },
    template`${variable} = ${tie("value")};`,
    template`{ const old: any = ${variable}; ${variable} = ${variable}; ${variable} = old }`,
    template`if (${tie("test")}) return ${tie("value")};`,
    template`if (${tie("test")}) { ${tie("statement")} } else { ${tie("statement")} }`,
    template`for (let i = 0; i < 3; i++) { ${tie("statement")} if (${tie("test")}) ${fc.constantFrom("break", "continue")}; ${tie("statement")} }`,
    template`{ let unset: any; if (${tie("test")}) unset = ${variable}; ${variable} = unset ?? 4 }`,
  ),
}))

const sourceOf = (statements, index) => `function f${index}(a: any, b: any, c: any): any {
  let x: any = b, y: any = 1, shared: any = c
  const box: any = { field: a }
  const bump = (): any => { const inner = (): any => { shared = (shared + 1) & 7; return shared }; return inner() }
  ${statements.join("\n")}
  return note(note(a, b), note(c, x)) + y + shared + box.field
}`

const programOf = functions => `
let trail: any = 0
function note(one: any, other: any): any { trail = (trail * 31 + one * 7 + other) & 0xffff; return (one + other) & 3 }
${functions.map(sourceOf).join("\n")}
function results(): any {
  const all: any = []
  for (const f of [${functions.map((_, index) => `f${index}`)}]) {
    for (const args of ${JSON.stringify(ARGUMENTS)}) all.push(f(args[0], args[1], args[2]), trail)
  }
  return all
}`

export const SERVER = `
import * as ds from "@devicescript/core"
const socket: any = ds
function listen() {
  socket._socketOnEvent = () => {
    socket._socketWrite(JSON.stringify(results()))
    socket._socketWrite("")
  }
  socket._socketOpen("desktop", 1)
  socket._socketWrite("")
}
listen()`

const machine = await Machine.load()

export function resultsOnVm(program) {
  machine.boot(compile("random.ts", { "random.ts": program + SERVER }).bytecode)
  return JSON.parse(Buffer.concat(machine.ask(Buffer.from("?"))).toString())
}

export const resultsOnNode = program => new Function(`${program.replaceAll(": any", "")}; return results()`)()

export function randomProgram(batch) {
  const body = fc.array(statement, { minLength: 2, maxLength: 5 })
  return programOf(fc.sample(body, { seed: SEED + batch, numRuns: FUNCTIONS_A_PROGRAM }))
}
