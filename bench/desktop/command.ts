// Measures `polekit replay` as a user runs it: the bundle that the installed command links to, in a new process.
import { spawnSync } from "node:child_process"
import { mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { packageRoot } from "../../common/package-root"
import { rasterReceipt, recordings } from "../inputs"
import type { Verdict } from "../verdicts"
import { median, repeatedTo } from "./throughput"

const REPLAY = [join(packageRoot, "dist/polekit.js"), "replay"]
const MEGABYTE = 2 ** 20

const START_RUNS = 31
const MOST_START_RATIO = 4

const PROFILE = "cd7220-escpos"
const SMALL_BYTES = 16 * MEGABYTE
const GROWTH = 10
const MOST_TIME_RATIO = 12
/** Flat, with room for the garbage collector's moods. */
const MOST_MEMORY_RATIO = 1.25
const LOGO_BYTES = 8192
const SELECT_DISPLAY = Buffer.from("\x1b=\x02")

const REPORT_USAGE = 'process.on("exit", () => console.error(JSON.stringify(process.resourceUsage())))'

function runNode(args: string[], input = ""): { ms: number; stderr: string } {
  const startedAt = performance.now()
  const { status, stderr } = spawnSync(process.execPath, args, { input, stdio: ["pipe", "ignore", "pipe"] })
  if (status !== 0) throw new Error(`node ${args.join(" ")} failed: ${stderr}`)
  return { ms: performance.now() - startedAt, stderr: String(stderr) }
}

function ratioVerdict(label: string, [base, measured]: number[], unit: string, most: number): Verdict {
  const ratio = measured / base
  return {
    label,
    finding: `${ratio.toFixed(2)} (${measured.toFixed(0)} ${unit} against ${base.toFixed(0)} ${unit})`,
    targets: [{ level: "required", text: `${most} or less`, met: ratio <= most }],
  }
}

/** The two take turns, so that a busy moment slows both. */
export function judgeStart(): Verdict {
  const pairs = Array.from({ length: START_RUNS }, () => [runNode(["-e", ""]), runNode(REPLAY, "TOTAL 4.20")])
  const medians = [0, 1].map(side => median(pairs.map(pair => pair[side].ms)))
  return ratioVerdict("replay's start, in bare starts of node", medians, "ms", MOST_START_RATIO)
}

/** Sales and receipts with a logo, to JSON, which has to give back every byte for the printer. */
export function judgeGrowth(): Verdict[] {
  const sales = recordings.filter(({ profile }) => profile === PROFILE).map(({ bytes }) => bytes)
  const visit = Buffer.concat([repeatedTo(LOGO_BYTES, Buffer.concat(sales)), rasterReceipt(LOGO_BYTES), SELECT_DISPLAY])
  const folder = mkdtempSync(join(tmpdir(), "polekit-"))
  const [capture, hook] = [join(folder, "capture.bin"), join(folder, "report-usage.cjs")]
  try {
    writeFileSync(hook, REPORT_USAGE)
    const usages = [SMALL_BYTES, GROWTH * SMALL_BYTES].map((length): NodeJS.ResourceUsage => {
      // In pieces: a child's peak memory starts from that of its parent.
      writeFileSync(capture, "")
      for (let written = 0; written < length; written += visit.length) writeFileSync(capture, visit, { flag: "a" })
      return JSON.parse(runNode(["--require", hook, ...REPLAY, capture, "--profile", PROFILE, "--json"]).stderr)
    })
    const times = usages.map(({ userCPUTime, systemCPUTime }) => (userCPUTime + systemCPUTime) / 1000)
    const peaks = usages.map(({ maxRSS }) => maxRSS / 1024)
    return [
      ratioVerdict(`time for ${GROWTH} times the input`, times, "ms", MOST_TIME_RATIO),
      ratioVerdict(`peak memory for ${GROWTH} times the input`, peaks, "MB", MOST_MEMORY_RATIO),
    ]
  } finally {
    rmSync(folder, { recursive: true })
  }
}
