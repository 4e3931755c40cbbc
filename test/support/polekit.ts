// Runs the real command line, as bundled by scripts/prepare.js.
import { spawn, spawnSync } from "node:child_process"
import { once } from "node:events"
import { join } from "node:path"
import { expect, onTestFinished, vi } from "vitest"
import { packageRoot } from "../../common/package-root"

export const POLEKIT = join(packageRoot, "dist/polekit.js")

/** Polls until the check stops throwing. The limit is only there to end a hang. */
export const eventually = check => vi.waitFor(check, { timeout: 60_000, interval: 10 })

export function polekit(args, options = {}) {
  return spawnSync(process.execPath, [POLEKIT, ...args], {
    encoding: "utf8",
    input: "",
    maxBuffer: 1 << 28,
    ...options,
  })
}

export function jsonLines(text) {
  return text
    .split("\n")
    .slice(0, -1)
    .map(line => JSON.parse(line))
}

/** Bad input gets one line on standard error and a failing exit. */
export function expectRefusal({ status, stderr }, pattern) {
  expect(stderr).toMatch(/^polekit: .*\n$/)
  expect(stderr).toMatch(pattern)
  expect(status).toBe(1)
}

/** Starts a program that ends with the test, at the latest. */
export function startProgram(program, args, options = {}) {
  const child = spawn(program, args, options)
  const closed = once(child, "close")
  const running = {
    child,
    stdout: "",
    stderr: "",
    async ended() {
      const [status] = await closed
      return { status, stdout: running.stdout, stderr: running.stderr }
    },
    stop(signal = "SIGINT") {
      child.kill(signal)
      return running.ended()
    },
  }
  for (const stream of ["stdout", "stderr"]) {
    child[stream].setEncoding("utf8").on("data", text => {
      running[stream] += text
    })
  }
  onTestFinished(() => running.stop("SIGKILL"))
  return running
}

export const startPolekit = (args, options = {}) => startProgram(process.execPath, [POLEKIT, ...args], options)

/** A simulator that is listening, with the addresses from its `ready` line. */
export async function startSimulator(args) {
  const running = startPolekit(["sim", "--json", ...args])
  await eventually(() => expect(running.stdout + running.stderr).toContain("\n"))
  expect(running.stderr).toBe("")
  const snapshots = () => jsonLines(running.stdout).slice(1)
  const shownLines = () => snapshots().at(-1)?.lines ?? []
  return Object.assign(running, jsonLines(running.stdout)[0].ready, {
    snapshots,
    shows: (upper, lower = "") => eventually(() => expect(shownLines()).toEqual([upper.padEnd(20), lower.padEnd(20)])),
  })
}
