// Bundles the search and the checks with a probe in every block of the core: each function, branch, case and loop body, and the right
// side of each `&&`, `||` and `??`.
import { readFileSync, writeFileSync } from "node:fs"
import { SourceMap } from "node:module"
import { join, relative } from "node:path"
import { pathToFileURL } from "node:url"
import { type Node, parse } from "acorn"
import { full } from "acorn-walk"
import { build, type Plugin, transformSync } from "esbuild"
import { packageRoot } from "../common/package-root"
import type * as Probed from "./probed"

const CORE_FILE = /[\\/]src[\\/]core[\\/].*\.ts$/
const PROBES = join(packageRoot, "fuzz/probes.ts")
const BUNDLE = join(packageRoot, "dist/fuzz/probed.js")

export interface Instrumented {
  readonly probed: typeof Probed
  readonly blockCount: number
  /** The file and line of each block in the bundle, which leaves out functions that only the firmware or `send` name. */
  readonly places: Map<number, string>
}

/** `place` is given where each block begins, and returns its number. */
export function withProbes(code: string, place: (line: number, column: number) => number): string {
  const insertions: { at: number; text: string }[] = []
  const probe = ({ loc }: Node): string => `polekitHit(${place((loc?.start.line ?? 1) - 1, loc?.start.column ?? 0)})`
  // Inner nodes are visited first, so what opens goes before the earlier insertions and what closes goes after them.
  const wrap = (node: Node, before: string, after: string): void => {
    insertions.unshift({ at: node.start, text: before })
    insertions.push({ at: node.end, text: after })
  }
  const inStatement = (node: Node): void => wrap(node, `{${probe(node)};`, "}")
  const inExpression = (node: Node): void => wrap(node, `(${probe(node)},`, ")")

  full(parse(code, { ecmaVersion: "latest", sourceType: "module", locations: true }), node => {
    if (node.type === "IfStatement")
      for (const branch of [node.consequent, node.alternate]) branch && inStatement(branch)
    else if (node.type === "ConditionalExpression") [node.consequent, node.alternate].forEach(inExpression)
    else if (node.type === "LogicalExpression") inExpression(node.right)
    else if (node.type === "SwitchCase") node.consequent.slice(0, 1).forEach(inStatement)
    else if (node.type === "ArrowFunctionExpression" && node.expression) inExpression(node.body)
    else if (/^(For|While|DoWhile)|Function/.test(node.type) && "body" in node) inStatement(node.body as Node)
  })

  let probed = ""
  let copied = 0
  for (const { at, text } of insertions.toSorted((one, other) => one.at - other.at)) {
    probed += code.slice(copied, at) + text
    copied = at
  }
  return probed + code.slice(copied)
}

export async function instrument(): Promise<Instrumented> {
  const allPlaces: string[] = []
  const probing: Plugin = {
    name: "probes",
    setup: ({ onLoad }) =>
      onLoad({ filter: CORE_FILE }, ({ path }) => {
        const { code, map } = transformSync(readFileSync(path, "utf8"), { loader: "ts", sourcemap: true })
        const sourceMap = new SourceMap(JSON.parse(map))
        const probed = withProbes(code, (line, column) => {
          const entry = sourceMap.findEntry(line, column)
          return (
            allPlaces.push(`${relative(packageRoot, path)}:${"originalLine" in entry ? entry.originalLine + 1 : "?"}`) -
            1
          )
        })
        return { contents: `import { hit as polekitHit } from ${JSON.stringify(PROBES)}\n${probed}` }
      }),
  }
  const { outputFiles } = await build({
    entryPoints: [join(packageRoot, "fuzz/probed.ts")],
    alias: { "@devicescript/core": join(packageRoot, "common/devicescript/core.ts") },
    bundle: true,
    format: "esm",
    platform: "node",
    packages: "external",
    plugins: [probing],
    write: false,
  })
  const [{ text }] = outputFiles
  writeFileSync(BUNDLE, text)
  const blocks = [...text.matchAll(/\bhit\((\d+)\)/g)].map(([, block]) => Number(block))
  return {
    probed: await import(pathToFileURL(BUNDLE).href),
    blockCount: allPlaces.length,
    places: new Map(blocks.map(block => [block, allPlaces[block]])),
  }
}
