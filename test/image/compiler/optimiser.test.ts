import { expect, test } from "vitest"
import { compile } from "../../../image/compiler/compile"
import { FunctionFlag, readContents } from "../../../image/compiler/optimiser/code/image"
import { decode, Op, partsOf } from "../../../image/compiler/optimiser/code/instructions"
import { randomProgram, resultsOnNode, resultsOnVm, SERVER } from "./programs"

test("random functions give on the VM what they give on Node", () => {
  const program = randomProgram(0)
  expect(resultsOnVm(program)).toEqual(resultsOnNode(program))
})

test("so do a catch, a constructor, optional chains and an expression as deep as the VM's stack", () => {
  const names = Array.from({ length: 24 }, (_, index) => `v${index}`)
  const program = `
    class Pair { constructor(left: any) { const copy: any = left; (this as any).left = copy } }
    function rescued(a: any): any { let seen: any = 0; try { seen = a; seen = a.no.field } catch { seen += 1 } return seen }
    function deep(a: any): any {
      ${names.map((name, index) => `const ${name}: any = a ^ ${index}`).join("\n")}
      const inner: any = ${names.slice(12).reduceRight((rest, name) => `${name} - (${rest})`)}
      return ${names.slice(0, 12).reduceRight((rest, name) => `${name} - (${rest})`, "inner")}
    }
    function chain(a: any): any { return a?.b ?? 9 }
    function results(): any {
      return [(new Pair(3) as any).left, rescued(5), deep(6), chain(undefined), chain({}), chain({ b: 0 })]
    }`
  expect(resultsOnVm(program)).toEqual(resultsOnNode(program.replaceAll(" as any", "")))
})

const optimised = source => {
  const { bytecode, codeBytes } = compile("short.ts", { "short.ts": source })
  const contents = readContents(bytecode)
  const ops = contents.functions.flatMap(({ body }) => decode(body).flatMap(({ statement }) => partsOf(statement)))
  return { ...contents, codeBytes, ops: ops.map(({ op }) => op) }
}

test("a condition with && and a named value cost no more than their longhand", () => {
  const sizeOf = body =>
    optimised(`function f(a: any, b: any) { ${body} }; console.log(f)`).functions.map(({ body }) => body)
  expect(sizeOf("const { left } = a; const right = b; if (left && right) a.left = b")).toEqual(
    sizeOf("if (a.left) { if (b) a.left = b }"),
  )
})

test("a value that only one branch uses is worked out there", () => {
  const bodiesOf = body =>
    optimised(`function f(a: any, b: any) { ${body} }; console.log(f)`).functions.map(({ body }) => body)
  expect(bodiesOf("const { left } = a; if (b) a.right = left")).toEqual(bodiesOf("if (b) a.right = a.left"))
})

test("but not past a store or a call that changes it, nor in a loop that does", () => {
  const program = `
    let count: any = 1
    function bump(): any { count += 1; return count }
    function stored(a: any, b: any): any { const old: any = a.n; if (b) a.n = 9; if (b) return old; return 0 }
    function called(b: any): any { const old: any = count; if (b) bump(); if (b) return old; return 0 }
    function looped(a: any): any { const old: any = a.n; for (let i = 0; i < 3; i++) a.n = a.n + old; return a.n }
    function results(): any {
      return [0, 1, 1].map((b: any): any => [stored({ n: b + 2 }, b), called(b), looped({ n: b + 1 }), bump(), bump()])
    }`
  expect(resultsOnVm(program)).toEqual(resultsOnNode(program))
})

test("early returns share the function's last one, and no jump is left to reach it", () => {
  const { functions } = optimised(`
    function f(a: any) { if (!a.x) return; a.y = 1; if (!a.z) return; a.y = 3; if (!a.w) return; a.y = 5 }
    console.log(f, f)`)
  const ops = decode(functions[1].body).map(({ statement }) => statement.op)
  expect(ops.filter(op => op === Op.Return || op === Op.Jump)).toEqual([Op.Return])
})

test("a record and a closure that are made once leave globals, and their single calls leave no function", () => {
  const { ops, functions, asciiStrings } = optimised(`
    function open(state: any) {
      let turns = 0
      return { step: () => { turns += state.stride; state.total += turns } }
    }
    const state = { stride: Math.random(), total: 0, unread: "never looked at" }
    const { step } = open(state)
    while (state.total < 100) step()`)
  expect(ops.filter(op => [Op.AsciiField, Op.LoadClosure, Op.MakeClosure].includes(op))).toEqual([])
  expect(functions).toHaveLength(1)
  expect(asciiStrings).not.toContain("never looked at")
})

test("a field that is more often stored than read with other records' is set just for those reads", () => {
  const program = `
    function show(picture: any): any { return picture.level }
    const before: any = show({ level: 7 })
    const screen: any = { level: 1 }
    function dim(by: any): any { screen.level = 9; if (by) screen.level = by; if (by > 2) screen.level = 0 }
    function results(): any { return [before, ...[0, 2, 3].map((by: any): any => { dim(by); return show(screen) })] }`
  expect(resultsOnVm(program)).toEqual([7, 9, 2, 0])
  const storesIn = source => optimised(source + SERVER).ops.filter(op => op === Op.StoreIndex).length
  expect(storesIn(program.replace("screen.level = 9", "if (!by) screen.level = 8; $&"))).toBe(storesIn(program))
})

test("the names in a table's rows go if they are only copied, and stay if they are used", () => {
  const stringsWhen = use =>
    optimised(`
      const rows: any[] = [[1, "first name"], [2, "second name"]]
      const row = rows[Math.randomInt(1)]
      const copy = [row[0], row[1]]
      console.log(copy[${use}])`).asciiStrings
  expect(stringsWhen(0)).not.toContain("second name")
  expect(stringsWhen(1)).toContain("second name")
})

test("functions with the same code become one", () => {
  const countWith = second =>
    optimised(
      `function one(a: any) { return a + 1 }; function other(b: any) { return b + ${second} }; console.log(one, one, one, other, other, other)`,
    ).functions.length
  expect(countWith(1)).toBe(countWith(2) - 1)
})

test("a byte is stored by its index, and a wider number is not", () => {
  const storesWith = format =>
    optimised(`const bytes = Buffer.alloc(2); bytes.setAt(0, "${format}", 7); console.log(bytes)`).ops.filter(
      op => op === Op.StoreNumber,
    )
  expect([storesWith("u8"), storesWith("u16")]).toEqual([[], [Op.StoreNumber]])
})

test("a table's actions share a function, its rows are appended, and what the top level keeps is in no global", () => {
  const { ops, functions, globalCount } = optimised(`
    const rows: any[] = [[1, (a: any) => a + 1], [2, (a: any) => a * 3], [3, (a: any) => a - 5]]
    console.log(rows, rows)`)
  expect(ops.filter(op => op === Op.Bind)).toHaveLength(3)
  expect(functions.filter(({ flags }) => flags === FunctionFlag.Rest)).toHaveLength(2)
  expect(globalCount).toBe(0)
})

test("a closure over one value is bound to it and needs no maker, unless that value changes", () => {
  const closuresWith = later =>
    optimised(`function adding(by: any) { const add = (a: any) => a + by; ${later}; return add }
      console.log(adding(1), adding(2))`).ops.filter(op => op === Op.MakeClosure)
  expect([closuresWith(""), closuresWith("by++")]).toEqual([[], [Op.MakeClosure]])
})

test("a closure that is made twice has globals only if its maker supersedes its earlier calls", () => {
  const opsWith = promise =>
    optimised(`
      function supersedeEarlierCalls() {}
      function count() { ${promise}; let turns = 0; return () => turns++ }
      console.log(count(), count())`).ops
  expect(opsWith("")).toContain(Op.LoadClosure)
  expect(opsWith("supersedeEarlierCalls()")).not.toContain(Op.LoadClosure)
})

test("--no-optimise leaves what the optimiser would take out", () => {
  const { bytecode } = compile(
    "short.ts",
    { "short.ts": `const rows = [[1, "a name"]]; console.log(rows[0][0])` },
    { optimise: false },
  )
  expect(readContents(bytecode).asciiStrings).toContain("a name")
})

test("a late string that is much used gets a short number, and every string keeps its text", () => {
  const fields = Array.from({ length: 400 }, (_, index) => `f${index}: "text${index}"`)
  const programReading = field => `
    function make(): any { return { ${fields} } }
    function rescued(a: any): any { try { return a.f398 + a.f1.no.field } catch { return a.f2 } }
    function results(): any {
      const a: any = [make(), make()][1]
      return [a, rescued(a), rescued.name, make.name, ${Array(100).fill(`a.${field}`)}]
    }`
  const sizeOf = field => compile("random.ts", { "random.ts": programReading(field) + SERVER }).codeBytes
  expect(resultsOnVm(programReading("f399"))).toEqual(resultsOnNode(programReading("f399")))
  expect(Math.abs(sizeOf("f399") - sizeOf("f10"))).toBeLessThan(20)
})
