import { table } from "../cli/table"
import { addTo } from "./profiler"
import { type Result, subjectOf, type TimeProfile, unitOf } from "./trial"
import { describeFigures, type Verdict } from "./verdicts"

const FUNCTIONS_SHOWN = 25

const section = (title: string, rows: string[][]): string => `${title}\n${table(rows, "  ")}`

export function reportVerdicts(title: string, verdicts: Verdict[]): string {
  const rows = verdicts.map(({ label, finding, targets }) => {
    const marks = targets.map(({ level, text, met }) => {
      const miss = level === "required" ? "FAILED" : "missed"
      return `${level} ${text}: ${met ? "met" : miss}`
    })
    return [label, marks.join(", "), finding]
  })
  return section(title, rows)
}

export function reportTrials(results: Result[]): string {
  const lines = results.map(result => {
    const { trial } = result
    return `  ${trial.measure} ${unitOf(trial)}, ${subjectOf(trial)}: ${describeFigures(result)}`
  })
  return `Each trial\n${lines.join("\n")}\n`
}

export function reportTime(results: Result[]): string {
  const profiles = results.flatMap(({ time }) => time ?? [])
  if (profiles.length === 0) return ""
  const [own, total]: Record<string, number>[] = [{}, {}]
  for (const profile of profiles) {
    for (const [name, micros] of Object.entries(profile.own)) addTo(own, name, micros)
    for (const [name, micros] of Object.entries(profile.total)) addTo(total, name, micros)
  }
  const whole = Object.values(own).reduce((sum, micros) => sum + micros, 0)
  const share = (micros: number): string => `${((100 * micros) / whole).toFixed(1)}%`.padStart(6)
  const functions = Object.keys(own)
    .sort((a, b) => own[b] - own[a])
    .slice(0, FUNCTIONS_SHOWN)
    .map(name => [share(own[name]), share(total[name]), name])

  const worst = (valueIn: (profile: TimeProfile) => number): TimeProfile =>
    profiles.reduce((a, b) => (valueIn(b) > valueIn(a) ? b : a))
  const ms = (micros: number): string => `${(micros / 1000).toFixed(1)} ms`
  const { longestGap } = worst(profile => profile.longestGap.micros)
  return [
    section("Where the time goes while the till sends", [["   own", " total", "function"], ...functions]),
    section("Pauses", [
      ["longest collection", ms(Math.max(...profiles.map(profile => profile.longestCollectionMicros)))],
      ["longest wait in the UART", `${ms(longestGap.micros)}, mostly in ${longestGap.job}`],
      ["most bytes in the UART", `${Math.max(...profiles.map(profile => profile.fullestFifo))}`],
    ]),
  ].join("\n")
}
