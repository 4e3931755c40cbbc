import { expect, test } from "vitest"
import { groupsOf, profilesIn } from "../../../diagnose/listen/groups"
import { commandsOf } from "../../../diagnose/reference/commands-of"
import { toHex } from "../../../diagnose/reference/notation"
import { EVERY_GROUP, profilesOf } from "../../../src/core/auto/groups"
import { listSignatures } from "../../../src/core/auto/signatures"
import { BYTES } from "../../../src/core/decode/command"
import { profileIds } from "../../../src/core/products/catalogue"

const groups = Array.from({ length: Math.log2(EVERY_GROUP + 1) }, (_, bit) => 1 << bit)

test("every profile is in a group, and every group's profiles exist", () => {
  expect(profileIds().filter(id => groupsOf(id) === 0)).toEqual([])
  expect(groups.flatMap(profilesOf).sort()).toEqual(profileIds().sort())
})

test("a signature is a command, or the start of one, in each group that it speaks for", () => {
  const strangers = []
  listSignatures((bytes, _, vote) => {
    const signature = toHex(bytes)
    for (const group of groups.filter(bit => vote & bit)) {
      const rows = profilesIn(group).flatMap(id => commandsOf(id).map(row => toHex(row[BYTES])))
      if (!rows.some(row => row.startsWith(signature) || signature.startsWith(row))) {
        strangers.push(`${signature} in ${profilesOf(group)[0]}`)
      }
    }
  })
  // Their tills send these all the same, and the displays ignore them.
  expect(strangers).toEqual([
    "1f 43 in pd2200-epson",
    "13 in pd1200-serial",
    "14 in pd1200-serial",
    "14 in pd2200-noritake",
    "0b in led8",
  ])
})
