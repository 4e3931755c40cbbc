import { readdirSync, readFileSync } from "node:fs"
import { availableParallelism } from "node:os"
import { fileURLToPath } from "node:url"
import { defineConfig, type TestProjectInlineConfiguration } from "vitest/config"

const pathOf = (path: string): string => fileURLToPath(new URL(path, import.meta.url))

const files = readdirSync(pathOf("test"), { recursive: true, encoding: "utf8" })
  .map(path => `test/${path.replaceAll("\\", "/")}`)
  // scripts/check-package.sh runs the example, against the installed package.
  .filter(path => /\.(test|sweep)\.ts$/.test(path) && !path.startsWith("test/package/example/"))
const mocksModules = (path: string): boolean => readFileSync(pathOf(path), "utf8").includes("vi.mock(")

const project = (name: string, isolate: boolean): TestProjectInlineConfiguration => ({
  resolve: { alias: { "@devicescript/core": pathOf("common/devicescript/core.ts") } },
  test: {
    name,
    isolate,
    include: files.filter(path => mocksModules(path) === isolate),
    setupFiles: "test/support/leave-no-trace.ts",
    // No test speaks TLS, and extra certificates would treble the time that each program takes to start Node.
    env: { POLEKIT_CACHE: pathOf("node_modules/.cache/polekit"), NODE_EXTRA_CA_CERTS: "" },
    // Only there to end a hang: some tests compile the firmware or start other programs.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
})

export default defineConfig({
  test: {
    // Loading the sources takes longer than most files' tests, so only a file that mocks a module gets its own copy.
    projects: [project("shared", false), project("isolated", true)],
    maxWorkers: availableParallelism(),
  },
})
