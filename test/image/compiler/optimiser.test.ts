import { expect, test } from "vitest"
import { compile } from "../../../image/compiler/compile"
import { readFunctions } from "../../../image/compiler/optimiser/image"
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

test("a condition with && and a named value cost no more than their longhand", () => {
  const { bytecode, functions } = compile("short.ts", {
    "short.ts": `
      function readable(a: any, b: any) { const { left } = a; const right = b; if (left && right) a.left = b }
      function longhand(a: any, b: any) { if (a.left) { if (b) a.left = b } }
      readable({}, 1); longhand({}, 1)`,
  })
  const compiled = name => readFunctions(bytecode)[functions.findIndex(one => one.name === name)]
  expect(compiled("readable")).toEqual(compiled("longhand"))
  expect(compiled("readable").localCount).toBe(2)
})

test("a late string that is much used gets a short number, and every string keeps its text", () => {
  const fields = Array.from({ length: 400 }, (_, index) => `f${index}: "text${index}"`)
  const programReading = field => `
    function make(): any { return { ${fields} } }
    function rescued(a: any): any { try { return a.f398 + a.f1.no.field } catch { return a.f2 } }
    function results(): any {
      const a: any = make()
      return [a, rescued(a), rescued.name, make.name, ${Array(100).fill(`a.${field}`)}]
    }`
  const sizeOf = field => compile("random.ts", { "random.ts": programReading(field) + SERVER }).codeBytes
  expect(resultsOnVm(programReading("f399"))).toEqual(resultsOnNode(programReading("f399")))
  expect(Math.abs(sizeOf("f399") - sizeOf("f10"))).toBeLessThan(20)
})
