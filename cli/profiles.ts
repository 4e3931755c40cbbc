import { jsonLine } from "../common/terminal/json-line"
import { profileChoices } from "../display/profile-catalogue"
import { parseArguments } from "./arguments"
import { table } from "./table"

const USAGE = {
  command: "profiles",
  summary: "Lists the profiles. Each is one product in one command set, at its factory settings.",
  flags: { json: { help: "print an array of objects with id, product, commandSet and baud" } },
  examples: ["polekit profiles"],
}

export async function run(args: string[]): Promise<void> {
  const { flags } = parseArguments(args, USAGE)
  const rows = profileChoices.map(({ id, product, commandSet, baud }) => [id, product, commandSet, String(baud)])
  process.stdout.write(
    flags.json ? jsonLine(profileChoices) : table([["PROFILE", "PRODUCT", "COMMAND SET", "BAUD"], ...rows]),
  )
}
