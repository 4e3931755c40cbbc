import { expect, test } from "vitest"
import { Buffer } from "../../../src/core/bytes/buffer"
import { BYTES } from "../../../src/core/decode/command"
import { FIRST_NODE, NODE_LIMIT } from "../../../src/core/decode/table"
import { powerOn } from "../../../src/core/power-on"
import { profileIds } from "../../../src/core/products/catalogue"

/** A till may choose the lead-in, and one that no other command begins with takes the most nodes. */
const LONE_LEAD_IN = Buffer.from([0xfe, 0xfd])

const prefixesOf = bytes => Array.from(bytes, (_, length) => Array.from(bytes).slice(0, length).join())

test.each(profileIds())("%s fits the command tree, whatever its lead-in", id => {
  // Powered on as the smallest profile, since a table that is too large cannot be built.
  const unit = powerOn({ profile: "text-utf8" })
  const rows = unit.findProfile(id).commands({ ...unit, leadIn: LONE_LEAD_IN })
  const nodes = new Set(rows.flatMap(row => prefixesOf(row[BYTES]))).size
  const moreNodes = `raise NODE_LIMIT in src/core/decode/table.ts to ${nodes}, at 257 bytes of heap a node`
  expect(nodes, moreNodes).toBeLessThanOrEqual(NODE_LIMIT)
  expect(rows.length, "a row's number must be below FIRST_NODE in src/core/decode/table.ts").toBeLessThan(FIRST_NODE)
})
