import { harmless } from "../../common/terminal/terminal"
import type { Hint } from "../../diagnose/hints/hint"

/** A hint quotes the till's text, which must not steer the terminal. */
export const hintLine = ({ message }: Hint): string => `Hint: ${harmless(message)}`

/** For a terminal that does not wrap by itself. */
export function wrappedHints(hints: Hint[], columns: number): string[] {
  const upToLastSpace = new RegExp(`\\S.{0,${columns - 1}}(?= |$)|\\S+`, "g")
  return hints.flatMap(hint => hintLine(hint).match(upToLastSpace) ?? [])
}

/** For a log: each call gives the hints that were not there at the call before. */
export function freshHints(): (hints: Hint[]) => Hint[] {
  let given: Hint[] = []
  return hints => {
    const fresh = hints.filter(({ kind }) => !given.some(hint => hint.kind === kind))
    given = hints
    return fresh
  }
}
