// Turns a path that the processor took into one JavaScript function, which V8 then compiles to machine code.
import { type FlashCache, LINE_BYTES } from "./flash-cache"
import { type Memory, RAM_START } from "./memory"
import { chargeRead, DECLINE, type Translation } from "./translation"

/** The words of a processor's state that follow its sixteen registers. */
export enum StateWord {
  N = 16,
  Z,
  C,
  V,
  /** A trace takes its cycles from here, and does not loop once they are used up. */
  CyclesLeft,
  Count,
}

export interface Step extends Translation {
  readonly address: number
  /** Where the processor went next when the path was recorded. */
  readonly next: number
}

/** Returns the next instruction's address, complemented if rp2040js must run that instruction. */
export type Trace = () => number

const LOCALS: [name: string, word: number][] = [
  ...Array.from({ length: 15 }, (_, i): [string, number] => [`r${i}`, i]),
  ["n", StateWord.N],
  ["z", StateWord.Z],
  ["c", StateWord.C],
  ["v", StateWord.V],
]

/** An exit only assigns, as V8 throws its machine code away on first reaching any arithmetic that it has not seen run. */
function exit(next: number | string, cycles: number): string {
  return `{ next = ${next}; cycles = ${cycles}; break }`
}

function pathSource(steps: Step[]): string {
  let source = ""
  let cycles = 0
  let fetchedLine = 0
  for (const { address, next, code, branch, indirect, wide, cycles: cost } of steps) {
    for (const halfword of wide ? [address, address + 2] : [address]) {
      const line = halfword & -LINE_BYTES
      if (line !== fetchedLine && line < RAM_START) source += chargeRead(line)
      fetchedLine = line
    }
    source += `${code.replaceAll(DECLINE, exit(~address, cycles))}\n`
    cycles += cost
    if (indirect) source += `if (b !== ${next}) ${exit("b", cycles)}\n`
    else if (branch?.target === next) source += `if (!(${branch.condition})) ${exit(address + 2, cycles++)}\n`
    else if (branch) source += `if (${branch.condition}) ${exit(branch.target, cycles + 1)}\n`
  }
  const end = steps[steps.length - 1].next
  if (end !== steps[0].address) return source + exit(end, cycles)
  return `${source} if (left <= ${cycles}) ${exit(end, cycles)} left = left - ${cycles} | 0`
}

export function compileTrace(steps: Step[], memory: Memory, cache: FlashCache, state: Int32Array): Trace {
  const path = pathSource(steps)
  const used = LOCALS.filter(([name]) => new RegExp(`\\b${name}\\b`).test(path))
  const written = used.filter(([name]) => path.includes(`${name} = `))
  const source = `return () => {
    let a = 0, b = 0, next = 0, cycles = 0, left = state[${StateWord.CyclesLeft}];
    ${used.map(([name, word]) => `let ${name} = state[${word}];`).join("")}
    for (;;) { ${path} }
    ${written.map(([name, word]) => `state[${word}] = ${name};`).join("")}
    state[${StateWord.CyclesLeft}] = left - cycles;
    return next
  }`
  const { buffer } = memory
  const scope = {
    state,
    readFlash: cache.read,
    i32: new Int32Array(buffer),
    u16: new Uint16Array(buffer),
    i16: new Int16Array(buffer),
    u8: new Uint8Array(buffer),
    i8: new Int8Array(buffer),
  }
  // Constants, so that V8 builds the arrays' addresses into the code.
  return new Function("scope", `const { ${Object.keys(scope)} } = scope; ${source}`)(scope)
}
