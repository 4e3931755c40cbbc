import { expect, test } from "vitest"
import { commandReference } from "../../../diagnose/reference/command-reference"
import { commandsOf } from "../../../diagnose/reference/commands-of"
import { NOTES, noteKey } from "../../../diagnose/reference/notes"
import { profileCatalogue } from "../../../display/profile-catalogue"

test("the command reference is that of today's tables", async () => {
  await expect(commandReference()).toMatchFileSnapshot("../../../docs/commands.md")
})

test("every note belongs to a command", () => {
  const used = new Set(profileCatalogue.flatMap(({ id }) => commandsOf(id).map(row => noteKey(row, id))))
  expect(Object.keys(NOTES).filter(key => !used.has(key))).toEqual([])
})

test("every profile has the names that people know it by", () => {
  expect(profileCatalogue.filter(({ product, commandSet }) => !product || !commandSet)).toEqual([])
})
