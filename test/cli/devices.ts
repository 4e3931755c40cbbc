import { expect } from "vitest"
import { eventually } from "../support/polekit"
import { bytesOf } from "../support/till"

export const HAS_PTY = process.platform !== "win32"
export const receiptOf = body => bytesOf("\x1b=\x01", body, "\x1b=\x02")
export const says = (simulator, text) => eventually(() => expect(simulator.stderr).toContain(text))
export const hears = (device, bytes) => eventually(() => expect(device.heard().equals(bytes)).toBe(true))
