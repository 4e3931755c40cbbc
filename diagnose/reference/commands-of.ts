import { BYTES, type Command } from "../../src/core/decode/command"
import { powerOn } from "../../src/core/power-on"
import { toHex } from "./notation"

/** The rows that a profile obeys after power-on, in the order of their bytes. */
export function commandsOf(profile: string): Command[] {
  const byBytes = new Map(powerOn({ profile }).table.commands.map(row => [toHex(row[BYTES]), row]))
  return [...byBytes.keys()].sort().map(key => byBytes.get(key) as Command)
}
