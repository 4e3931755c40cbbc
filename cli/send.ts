import { existsSync } from "node:fs"
import { setTimeout as sleep } from "node:timers/promises"
import { openTarget } from "../client/connect/target"
import { encodeText, listStandIns, pictureOf, type Recipient, textSender } from "../client/send/text"
import { warn } from "../common/terminal/messages"
import { UserError } from "../common/user-error"
import { chooseProfile } from "../display/choose-profile"
import { DEFAULT_PROFILE } from "../display/profile-catalogue"
import { SALE, SCENE_MS } from "../sim/demo"
import { parseArguments } from "./arguments"
import { LINE_FLAGS, lineSettings } from "./flags/line"

const USAGE = {
  command: "send",
  summary:
    'Shows text on a real or simulated display, in place of whatever it showed. Put "--" before text that begins with "-".',
  operands: ["[LINE1]", "[LINE2]"],
  flags: {
    to: { value: "TARGET", help: "a serial port, a file, tcp://HOST:PORT, or - for standard output" },
    profile: {
      value: "PROFILE",
      help: `the display's command set (default ${DEFAULT_PROFILE}; see "polekit profiles")`,
    },
    ...LINE_FLAGS,
    utf8: { help: "the display is a polekit that has been set to read UTF-8" },
    demo: { help: "play a short sale in place of the lines" },
  },
  examples: [
    'polekit send --profile cd7220-escpos --to /dev/ttyUSB0 "Café au lait" "4,20 €"',
    "polekit send --to tcp://127.0.0.1:9100 --demo",
  ],
}

function saleScenes(recipient: Recipient): Uint8Array[] {
  const sender = textSender(recipient)
  return SALE.map(lines => sender.bytesFor(pictureOf(lines)))
}

function textScene(lines: string[], recipient: Recipient): Uint8Array {
  const { bytes, standIns, summary } = encodeText(lines, recipient)
  if (summary !== undefined) warn(`polekit: ${recipient.profile} has only digits and lamps, and shows "${summary}".`)
  if (standIns.size > 0) {
    const onLine = recipient.line.format.startsWith("7") ? " with 7 data bits" : ""
    warn(`polekit: ${recipient.profile}${onLine} lacks some characters, and shows ${listStandIns(standIns)}.`)
  }
  return bytes
}

export async function run(args: string[]): Promise<void> {
  const { flags, operands: lines } = parseArguments(args, USAGE)
  if (flags.to === undefined) throw new UserError("--to is missing. Give a serial port, a file, tcp://HOST:PORT or -.")
  if (flags.demo && lines.length > 0) throw new UserError("--demo has its own text. Leave out either it or the lines.")
  if (!flags.demo && lines.length === 0)
    throw new UserError('LINE1 is missing. Give some text, "" to clear, or --demo.')
  const profile = chooseProfile(flags.profile)
  const recipient = { profile, line: lineSettings(flags, profile), utf8: flags.utf8 }
  const scenes = flags.demo ? saleScenes(recipient) : [textScene(lines, recipient)]

  const existed = existsSync(flags.to)
  const target = await openTarget(flags.to, { serial: recipient.line })
  if (target.kind === "file" && !existed) {
    warn(`polekit: There is no port "${flags.to}", so the bytes go to a new file of that name.`)
  }
  for (const scene of scenes) {
    if (scene !== scenes[0]) await sleep(SCENE_MS)
    await target.write(scene)
  }
  await target.close()
}
