// The runtime offers PWM only as a Jacdac service: a dimmable light bulb, whose pin is fixed in the program's header.
import * as ds from "@devicescript/core"
import { Buffer } from "../../core/bytes/buffer"
import { startSender } from "../senders"

interface Role {
  sendCommand(command: number, payload: Buffer): Promise<void>
}

type Runtime = typeof ds & { _allocRole(serviceClass: number, name: string): Role }

const LIGHT_BULB_SERVICE = 0x1cab054c
const SET_BRIGHTNESS = 0x2001
const STEPS_PER_PERCENT = 655

let bulb: Role | undefined
let wanted = -1
let following = false

async function follow(): Promise<void> {
  if (!bulb) bulb = (ds as Runtime)._allocRole(LIGHT_BULB_SERVICE, "backlight")
  const level = Buffer.alloc(2)
  for (let sent = -1; sent !== wanted; ) {
    sent = wanted
    level.setAt(0, "u16", sent * STEPS_PER_PERCENT)
    await bulb.sendCommand(SET_BRIGHTNESS, level)
  }
  following = false
}

export function dimLightBulb(percent: number): void {
  wanted = percent
  if (following) return
  following = true
  startSender(follow)
}
