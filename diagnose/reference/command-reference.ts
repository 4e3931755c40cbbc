import { type ProfileEntry, profileCatalogue } from "../../display/profile-catalogue"
import { BYTES, type Command, NAME, SHAPE } from "../../src/core/decode/command"
import { commandsOf } from "./commands-of"
import { describeShape, toHex, toMnemonic } from "./notation"
import { NOTES, noteKey } from "./notes"

const INTRODUCTION = `# Command reference

<!-- Generated from the tables that the decoder runs. \`npx vitest run test/diagnose/reference --update\` writes it again. -->

Bytes are in hex. A command with an argument outside its range is read to its end and does nothing. A note that lists
values gives them in the order of the argument's range. [Command sets](reference/command-sets.md) has the behaviour that the
profiles share, and where they differ.
`

function tableRow(row: Command, profile: string): string {
  const key = noteKey(row, profile)
  const cells = [
    `\`${toHex(row[BYTES])}\``,
    `\`${toMnemonic(row[BYTES])}\``,
    describeShape(row[SHAPE]),
    row[NAME],
    key ? NOTES[key] : "",
  ]
  return `| ${cells.join(" | ")} |`
}

function section({ id, product, commandSet }: ProfileEntry): string {
  const rows = commandsOf(id).map(row => tableRow(row, id))
  return [
    `## ${id}\n`,
    `${product}, ${commandSet}.\n`,
    "| bytes | ASCII | arguments | command | notes |",
    "| --- | --- | --- | --- | --- |",
    ...rows,
    "",
  ].join("\n")
}

export function commandReference(): string {
  const contents = profileCatalogue.map(({ id }) => `[${id}](#${id})`).join(" · ")
  return [INTRODUCTION, `${contents}\n`, ...profileCatalogue.map(section)].join("\n")
}
