// Works out the recogniser's table from the command sets. That is done on the desktop, and a board gets the result.
import { Buffer } from "../bytes/buffer"
import { keyAt, type SignatureTable } from "./recogniser"
import { GROUP_LIMIT, type Signature, sharedSignatures } from "./signatures"

export function tabulateSignatures(sets: { id: string; signatures: Signature[] | string }[]): SignatureTable {
  const leaders: string[] = []
  const groupOf = (id: string): number => 1 << (leaders.includes(id) ? leaders.indexOf(id) : leaders.push(id) - 1)
  const [rows, known] = sharedSignatures(groupOf)
  for (const { id, signatures } of sets) {
    if (typeof signatures === "string") continue
    const group = groupOf(id)
    for (const [bytes, ranges, vote] of signatures) {
      const same = rows.find(row => `${row[0]}` === `${bytes}` && `${row[1]}` === `${ranges}`)
      if (same) same[2] |= group
      else rows.push([bytes, ranges, vote | group])
    }
  }
  if (leaders.length > GROUP_LIMIT) {
    throw new Error(
      `auto tells at most ${GROUP_LIMIT} groups apart, and ${leaders[GROUP_LIMIT]} is one more. In place of its signatures, name the profile that it is most like.`,
    )
  }

  const withStandIns = (id: string): string[] => [
    id,
    ...sets.flatMap(set => (set.signatures === id ? withStandIns(set.id) : [])),
  ]
  const groups = leaders.map(withStandIns)
  const profiles = groups.flat()
  const stray = sets.find(({ id }) => !profiles.includes(id))
  if (stray)
    throw new Error(`${stray.id} stands in for ${stray.signatures}, which leads to no profile with signatures.`)
  return {
    keys: Buffer.from(rows.map(([bytes]) => keyAt(bytes, 0))),
    commands: rows.map(([bytes]) => bytes),
    ranges: rows.map(([, ranges]) => ranges),
    votes: rows.map(([, , vote]) => vote),
    profiles,
    bits: Buffer.from(groups.flatMap((ids, bit) => ids.map(() => bit))),
    ...known,
  }
}
