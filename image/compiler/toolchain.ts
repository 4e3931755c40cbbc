// @devicescript/cli exports only its command line. Its compiler and VM are self-contained modules inside the same
// 28 MB bundle, so each is cut out and evaluated by itself. This is why its version is pinned exactly.
import { readFileSync } from "node:fs"
import { createRequire } from "node:module"
import { dirname } from "node:path"
import { compileFunction } from "node:vm"

interface Toolchain {
  version: string
  compiler(): unknown
  vm(): unknown
}

type Definition = (exports: object, module: { exports: object }) => void

const require = createRequire(import.meta.url)
const modules = new Map<string, object>()

function evaluate(name: string): object {
  const path = require.resolve("@devicescript/cli/built/devicescript-cli.cjs")
  const bundle = readFileSync(path)
  const opening = `\nvar require_${name} = __commonJS({`
  const start = bundle.indexOf(opening) + opening.length
  const source = `return {${bundle.toString("utf8", start, bundle.indexOf("\n});\n", start))}}`
  const open = compileFunction(source, ["require", "__filename", "__dirname"], { filename: path })
  const [define] = Object.values<Definition>(open(createRequire(path), path, dirname(path)))
  const module = { exports: {} }
  define(module.exports, module)
  return module.exports
}

function load(name: string): unknown {
  if (!modules.has(name)) modules.set(name, evaluate(name))
  return modules.get(name)
}

export function loadToolchain(): Toolchain {
  return {
    version: require("@devicescript/cli/package.json").version,
    compiler: () => load("devicescript_compiler_node"),
    vm: () => load("devicescript_vm"),
  }
}
