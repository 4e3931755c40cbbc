import { expect, test } from "vitest"
import { profileCatalogue } from "../../../sim/profile-catalogue"
import { commandReference } from "../../../sim/reference/command-reference"
import { commandsOf } from "../../../sim/reference/commands-of"
import { NOTES, noteKey } from "../../../sim/reference/notes"
import { NAME } from "../../../src/core/decode/command"

test("the command reference is that of today's tables", async () => {
  await expect(commandReference()).toMatchFileSnapshot("../../../docs/commands.md")
})

test("every note belongs to a command", () => {
  const used = new Set(profileCatalogue.flatMap(({ id }) => commandsOf(id).map(row => noteKey(row[NAME], id))))
  expect(Object.keys(NOTES).filter(key => !used.has(key))).toEqual([])
})

test("every profile has the names that people know it by", () => {
  expect(profileCatalogue.filter(({ product, commandSet }) => !product || !commandSet)).toEqual([])
})
