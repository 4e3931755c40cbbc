import { openEngine } from "../../sim/engines/open-engine"
import { play } from "../../sim/engines/play"
import { type Recording, recordings } from "../inputs"
import type { Verdict } from "../verdicts"

const LINE_BYTES_A_SECOND = 115_200 / 10
const LEAST_LINES = 200
const TRIAL_BYTES = 2 ** 20
const ROUNDS = 3

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1]

/** Whole repetitions, up to about this length. */
export const repeatedTo = (length: number, bytes: Buffer): Buffer =>
  Buffer.alloc(length - (length % bytes.length), bytes)

async function linesOfTraffic({ profile, bytes }: Recording): Promise<number> {
  const engine = await openEngine("core")
  const traffic = repeatedTo(TRIAL_BYTES, bytes)
  const before = process.cpuUsage()
  await play(engine, { profile }, [{ bytes: traffic }])
  const { user, system } = process.cpuUsage(before)
  return traffic.length / ((user + system) / 1e6) / LINE_BYTES_A_SECOND
}

/** The slowest client recording on the `core` engine, each at its median round. */
export async function judgeThroughput(): Promise<Verdict> {
  const trials = recordings.map(recording => ({ recording, rounds: [] as number[] }))
  for (let round = 0; round < ROUNDS; round++) {
    for (const { recording, rounds } of trials) rounds.push(await linesOfTraffic(recording))
  }
  const [worst, ...rest] = trials
    .map(({ recording, rounds }) => ({ id: recording.id, lines: median(rounds) }))
    .sort((a, b) => a.lines - b.lines)
  const typical = median([worst, ...rest].map(({ lines }) => lines))
  return {
    label: "core engine, in 115,200-baud lines",
    finding: `${worst.lines.toFixed(0)} (${worst.id}); median ${typical.toFixed(0)}`,
    targets: [{ level: "required", text: `${LEAST_LINES} or more`, met: worst.lines >= LEAST_LINES }],
  }
}
