// A panel that is itself a serial pole display. A picture is begun only once the last has left the wire, so on a slow
// line the pictures in between are skipped, and none ever waits in a queue.
import { afreshEveryMs, beginPicture, createEncoder, encodeSome, startAfresh } from "../../core/encoder/encoder"
import type { Encoding } from "../../core/encoder/encoding"
import { suitToLine } from "../../core/encoder/seven-bits"
import type { Picture } from "../../core/screen/picture"
import type { Hardware } from "../hardware"
import type { IsIdle, OpenPanels, Panel } from "../panel"
import { LONG_BURST } from "../uart/bus"
import { prepareChannel, setLine } from "../uart/channel-setup"
import { Channel, Lsr, Register } from "../uart/registers"
import { openUart } from "../uart/sc16is752"
import type { PoleWiring, UartWiring } from "../wiring"
import { CLOCK_MASK } from "./blink"

/** Encoding a whole picture takes most of a frame's time, so a till that keeps sending gets one in every other frame. */
const BUSY_PICTURE_MS = 150

enum Port {
  Unprepared,
  Prepared,
  Ready,
}

/** Returns at once: the channel is set up by the first two `paint` calls. */
function openPole(hardware: Hardware, wiring: PoleWiring, uartWiring: UartWiring, encoding: Encoding): Panel {
  const { line } = wiring
  const uart = openUart(hardware, uartWiring)
  const { fill, isSetUp } = uart
  const { read } = uart.bus
  const channel = wiring.port === "printer" ? Channel.B : Channel.A
  const encoder = createEncoder(suitToLine(encoding, line))
  const { output } = encoder.writer
  const afreshMs = afreshEveryMs(line)
  let port: Port = Port.Unprepared
  let isEncoding = false
  let stale = true
  let afreshAtMs = 0
  let begunAtMs = 0

  const startUp = async (): Promise<boolean> => {
    if (port === Port.Unprepared) await prepareChannel(uart, channel, 0, 0)
    else await setLine(uart, channel, line)
    port++
    return true
  }

  const paintStep = async (picture: Picture, nowMs: number, isSending: boolean): Promise<boolean> => {
    if (port < Port.Ready) return await startUp()
    const { count } = output
    if (count >= (isEncoding ? LONG_BURST : 1)) {
      await fill(channel, output)
      if (output.count < count) return true
      if (!(await isSetUp(channel))) port = Port.Unprepared
      return false
    }
    if (isEncoding) {
      isEncoding = encodeSome(encoder)
      return true
    }

    if (isSending && ((nowMs - begunAtMs) & CLOCK_MASK) < BUSY_PICTURE_MS) return false
    const isDueAfresh = ((nowMs - afreshAtMs) & CLOCK_MASK) >= afreshMs
    if (!(stale || isDueAfresh) || !((await read(Register.LSR | channel)) & Lsr.TransmitterIdle)) return false
    if (isDueAfresh) {
      afreshAtMs = nowMs
      startAfresh(encoder)
    }
    stale = false
    begunAtMs = nowMs
    isEncoding = true
    beginPicture(encoder, picture)
    return true
  }

  const paint = async (picture: Picture, nowMs: number, slices: number, isIdle?: IsIdle): Promise<boolean> => {
    // A step takes a slice and a half.
    for (let left = Math.max(1, slices / 1.5); left >= 1; left--) {
      if (!(await paintStep(picture, nowMs, !isIdle))) return false
    }
    return true
  }

  const invalidate = (): void => {
    stale = true
  }

  return { invalidate, paint, isMissing: () => false }
}

export function poleOpener(encoding: Encoding): OpenPanels {
  return (hardware, wiring) => {
    const pole = wiring.pole as PoleWiring
    // The till's own record, so as to share the crystal that is found there.
    return [openPole(hardware, pole, pole.port === "printer" ? wiring.uart : pole.uart, encoding)]
  }
}
