// Kinds of program that the random ones do not come upon.
import { expect, test } from "vitest"
import { resultsOnNode, resultsOnVm } from "./programs"

const PROGRAMS = {
  "classes with the same constructor": `
    class Cat { legs(): any { return 4 } }
    class Hen { legs(): any { return 2 } }
    function results(): any { return [new Cat().legs(), new Hen().legs(), new Cat() instanceof Hen] }`,
  "functions that are compared": `
    function up(a: any): any { return a + 1 }
    function down(a: any): any { return a - 1 }
    function next(a: any): any { return a + 1 }
    function results(): any { return [up, down, next].map((step: any): any => [step(1), step === up]) }`,
  "functions that are looked for": `
    function up(a: any): any { return a + 1 }
    function down(a: any): any { return a - 1 }
    function results(): any { return [[up, down].indexOf(down)] }`,
  "a loop that only goes round by a throw": `
    const made: any = []
    function attempt(): any { made.push({ turn: made.length }); if (made.length < 3) throw "again" }
    function results(): any {
      for (;;) try { attempt(); break } catch {}
      return made.map((one: any): any => one.turn)
    }`,
  "a closure that inlining leaves unused": `
    function when(isDue: any, job: any): any { return isDue ? job : 0 }
    function outer(a: any): any { return when(0, (): any => a) + a }
    function results(): any { return [outer(1), outer(2), when(1, 5)] }`,
  "a closure that is never used, inside another": `
    function outer(a: any): any { return ((): any => { const unused: any = (): any => a; return 1 })() + a }
    function results(): any { return [outer(1), outer(2)] }`,
  "a function with more parameters than a call has room for": `
    function sum(a: any, b: any, c: any, d: any, e: any, f: any, g: any, h: any, i: any): any { return a + b + c + d + e + f + g + h + i }
    function results(): any { const call: any = sum, terms: any = [1, 2, 3, 4, 5, 6, 7, 8, 9]; return [call(...terms)].map((a: any): any => a + 1) }`,
  "closures over a value of each kind, kept in a record": `
    function giving(value: any): any { return (): any => value }
    function results(): any {
      const values: any = [undefined, null, false, 0, -1.5, "", "text", "te" + [1][0], [1], { a: 1 }]
      const kept: any = values.map((value: any): any => ({ give: giving(value) }))
      return [kept.map((one: any): any => [typeof one.give(), one.give() ?? 9]), giving(giving(giving(4)))()()()]
    }`,
  "an array that is never used": `
    function results(): any { const unused: any = [1, 2]; return 3 }`,
  "rows that are older than their table": `
    function table(first: any): any { const one: any = [1, 2], other: any = [3, 4]; return [...first, one, other] }
    function results(): any { return [table([]), table([[0]])] }`,
  "a store to the field that leads to its own record": `
    function results(): any { const ring: any = {}; ring.next = ring; ring.next.next = undefined; return [Object.keys(ring), !ring.next] }`,
  "a finally that a return, a break and a throw pass through": `
    function leave(how: any, log: any): any {
      for (let turn = 0; turn < 2; turn++) {
        try { if (how === 1) return [turn, how]; if (how === 2) break; if (how === 3) throw "out" }
        catch (error) { log.push([error, turn]) } finally { log.push(turn) }
      }
      return 9
    }
    function results(): any { const log: any = []; return [[0, 1, 2, 3].map((how: any): any => leave(how, log)), log] }`,
}

test.each(Object.entries(PROGRAMS))("the VM gives what Node gives for %s", (_, program) => {
  expect(resultsOnVm(program)).toEqual(resultsOnNode(program))
})
