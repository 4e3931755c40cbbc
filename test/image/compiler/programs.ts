// Programs for the optimiser, and what they give on the VM and on Node.
import fc from "fast-check"
import { compile } from "../../../image/compiler/compile"
import { Machine } from "../../../sim/engines/vm/machine"

const SEED = 6502
const FUNCTIONS_A_PROGRAM = 24
const ARGUMENTS = [
  [0, 0, 0],
  [1, 0, 2],
  [0, 3, 1],
  [2, 2, 0],
  [5, 1, 7],
]

const template = (parts, ...holes) =>
  fc.tuple(...holes).map(values => parts.map((part, at) => part + (values[at] ?? "")).join(""))
const oneOf = fc.constantFrom

/** `@` stands for the function's number: each has records and helpers of its own, so that it can spoil only its own. */
const variable = oneOf(
  ...["a", "b", "c", "x", "y", "shared", "box.field"],
  ...["one@.p", "one@.q", "pair@[0].p", "held.p", "kept@"],
)
const record = oneOf("one@", "pair@[0]", "pair@[1]", "held", "box")

/** Whole numbers only, with side effects in the calls, so that the order of every read and write shows. */
const { statement } = fc.letrec(tie => ({
  value: fc.oneof(
    { maxDepth: 3, depthIdentifier: "value" },
    variable,
    oneOf("0", "1", "3", "300", "one@.fixed", "one@.inner.fixed", "bump()", "counter@.next()", "counter@.peek()"),
    template`((${variable} ${oneOf("+", "-", "^")} ${variable}) & 7)`,
    template`(${tie("value")} ${oneOf("&&", "||")} ${tie("value")})`,
    template`(${tie("test")} ? ${tie("value")} : ${tie("value")})`,
    template`${oneOf("note", "second@", "early@", "forward@", "one@.call")}(${tie("value")}, ${tie("value")})`,
    template`optional@(${tie("value")}${oneOf("", ", 2")})`,
    template`(${record}.${oneOf("late", "p", "inner?.fixed")} ?? ${tie("value")})`,
    template`read@(${record})`,
    template`${oneOf("adding", "changing", "counting", "nesting")}@(${variable})(${tie("value")})`,
    template`actions@[${variable} & 3](${tie("value")}, 2)`,
    template`table@(${variable})[${variable} & 3][${oneOf("0", "2")}]`,
  ),
  test: fc.oneof(
    { maxDepth: 3, depthIdentifier: "value" },
    variable,
    oneOf("one@.off", "one@.late", "(one@.kind === 'plain')"),
    template`(${variable} ${oneOf("<", "===", "!==", ">=")} ${variable})`,
    template`!${tie("test")}`,
    template`(${tie("test")} ${oneOf("&&", "||")} ${tie("test")})`,
    template`(${tie("test")} ? ${oneOf("true", "false")} : ${tie("test")})`,
    template`note(${tie("value")}, 0)`,
  ),
  statement: fc.oneof(
    { maxDepth: 3 },
    template`${variable} = ${tie("value")};`,
    template`{ const old: any = ${variable}; ${variable} = ${variable}; ${variable} = old }`,
    template`if (${tie("test")}) return ${tie("value")};`,
    template`if (${tie("test")}) { ${tie("statement")} } else { ${tie("statement")} }`,
    template`for (let i = 0; i < 3; i++) { ${tie("statement")} if (${tie("test")}) ${oneOf("break", "continue")}; ${tie("statement")} }`,
    template`{ let unset: any; if (${tie("test")}) unset = ${variable}; ${variable} = unset ?? 4 }`,
    fc.oneof(
      template`held = ${oneOf("one@", "pair@[1]", "make@(5)")};`,
      template`counter@ = count@(${variable});`,
      template`${record}.late = ${tie("value")};`,
      template`${record}[${variable} ? "p" : "q"] = 6;`,
      template`Object.assign(${record}, { q: ${variable} });`,
      template`note(${record}[${variable} ? "p" : "q"] ?? 0, Object.keys(${record}).length);`,
      template`note(JSON.stringify(${oneOf("one@.inner", "pair@")}).length, 0);`,
      template`pair@.${oneOf("map", "some", "forEach")}((each: any) => each.p++ === 2);`,
      template`pair@.push(${oneOf("pair@.shift()", "one@")});`,
      template`{ const row: any = table@(1)[0]; note([row[0], row[1]][${oneOf("0", "1")}] === "name" ? 1 : 2, 0) }`,
    ),
  ),
}))

const sourceOf = (statements, index) =>
  `
function make@(p: any): any { return { p, q: 1 } }
function second@(_: any, used: any): any { return used & 3 }
function early@(first: any, other: any): any { let unset: any; if (first > 2) return note(first, 1); if (other) unset = 2; return unset ?? 1 }
function forward@(first: any, other: any): any { return note(first, other) }
function optional@(first: any, other: any = 5): any { return (first + other) & 7 }
function adding@(by: any): any { return (v: any): any => (v + by) & 7 }
function changing@(by: any): any { const add = (v: any): any => (v + by) & 7; if (by > 1) by = 1; return add }
function counting@(by: any): any { const add = (v: any): any => (v + by) & 7; [1].forEach((): any => by++); return add }
function nesting@(by: any): any { return (v: any): any => [by].map((each: any): any => (each + v) & 7)[0] }
function size@(of: any): any { return Object.keys(of).length }
function read@(from: any): any { return from.q ?? 0 }
function table@(last: any): any { return [[1, "name", note(0, 1)], [2, "other", 3], ...[[3, "", 0]], [4, "", 5], [5, "", last]] }
function count@(step: any): any {
  supersedeEarlierCalls()
  let total: any
  const peek = (): any => total ?? 7
  const before: any = peek()
  const state: any = {}
  total = 0
  return { next: (): any => { total = (total + step + before + (state.last ?? 3)) & 7; state.last = total; return total }, peek }
}
let kept@: any = 2
const one@: any = { p: 1, q: 2, fixed: 3, off: false, kind: "plain", inner: { fixed: 4 }, call: second@ }
const actions@: any = [(): any => 1, (v: any): any => v & 3, (v: any, w: any): any => note(w, v), (v: any, w: any, z: any): any => z ?? w]
const pair@: any = [make@(3), make@(4)]
let counter@: any = count@(2)
function f@(a: any, b: any, c: any): any {
  let x: any = b, y: any = 1, shared: any = c, held: any = pair@[0]
  if (one@.off) y = 2
  const box: any = { field: a }
  const bump = (): any => { const inner = (): any => { shared = (shared + 1) & 7; return shared }; return inner() }
  ${statements.join("\n")}
  return note(note(a, b), note(c, x)) + y + shared + size@(box) + box.field + one@.p + one@.q + held.q
}`.replaceAll("@", index)

/** Every other function is called just once, which lets its own records and captured locals be globals. */
const callsOf = (_, index) =>
  index % 2
    ? `all.push(f${index}(${ARGUMENTS[index % ARGUMENTS.length]})); all.push(trail)`
    : `for (const args of ${JSON.stringify(ARGUMENTS)}) { all.push(f${index}(args[0], args[1], args[2])); all.push(trail) }`

const programOf = functions => `
let trail: any = 0
function supersedeEarlierCalls(): any { return 0 }
function note(one: any, other: any): any { trail = (trail * 31 + one * 7 + other) & 0xffff; return (one + other) & 3 }
${functions.map(sourceOf).join("\n")}
function results(): any {
  const all: any = []
  ${functions.map(callsOf).join("\n")}
  return all
}`

export const SERVER = `
import * as ds from "@devicescript/core"
const socket: any = ds
const answer = JSON.stringify(results())
function listen() {
  socket._socketOnEvent = () => {
    socket._socketWrite(answer)
    socket._socketWrite("")
  }
  socket._socketOpen("desktop", 1)
  socket._socketWrite("")
}
listen()`

const machine = await Machine.load()

export function resultsOnVm(program, options = {}) {
  machine.boot(compile("random.ts", { "random.ts": program + SERVER }, options).bytecode)
  return JSON.parse(Buffer.concat(machine.ask(Buffer.from("?"))).toString())
}

export const resultsOnNode = program => new Function(`${program.replaceAll(": any", "")}; return results()`)()

export function randomProgram(batch) {
  const body = fc.array(statement, { minLength: 2, maxLength: 4 })
  return programOf(fc.sample(body, { seed: SEED + batch, numRuns: FUNCTIONS_A_PROGRAM }))
}
