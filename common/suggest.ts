import { distance } from "fastest-levenshtein"

/** A name that needs more than this share of its letters changed is no slip of the hand. */
const MOST_CHANGED = 0.5

/** ` Did you mean "x"?` for the name nearest to what was typed, or nothing when none is near. */
export function suggest(typed: string, names: readonly string[]): string {
  const word = typed.toLowerCase()
  const [nearest] = names
    .filter(name => word.length <= name.length * (1 + MOST_CHANGED))
    .map(name => ({ name, edits: distance(word, name.toLowerCase()) }))
    .filter(({ name, edits }) => edits <= name.length * MOST_CHANGED || (word.length > 2 && name.includes(word)))
    .sort((a, b) => a.edits - b.edits)
  return nearest ? ` Did you mean "${nearest.name}"?` : ""
}
