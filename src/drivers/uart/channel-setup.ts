import type { FrameFormat, LineSettings } from "../../core/settings/line-settings"
import { type Channel, Efcr, Efr, Fcr, Lcr, Mcr, Register } from "./registers"
import type { Uart } from "./sc16is752"

/** Auto-RTS holds the sender at this level. It leaves room for the byte under way and the 16 in a PC's own FIFO. */
const HALT_LEVEL = 44
const RESUME_LEVEL = 16
const LEVEL_UNIT = 4
const CLOCKS_PER_BIT = 16

function frameBits(format: FrameFormat): number {
  const length = format[0] === "7" ? Lcr.SevenBits : Lcr.EightBits
  if (format[1] === "N") return length
  return length | (format[1] === "E" ? Lcr.EvenParity : Lcr.OddParity)
}

/**
 * Readies a channel from whatever state it is in, since the microcontroller may have restarted alone. That does without
 * the chip's reset command, which takes time and goes unacknowledged on I2C. It hears nothing until `setLine`.
 */
export async function prepareChannel(uart: Uart, channel: Channel, interrupts: number, flow: number): Promise<void> {
  const { write } = uart.bus
  // This selects the usual bank.
  await setFormat(uart, channel, "8N1")
  await write(Register.EFCR | channel, Efcr.ReceiverOff)
  // Early, so that `isSetUp` also tells of a reset that comes during the rest.
  await write(Register.FCR | channel, Fcr.EnableAndClear)
  // This also unlocks TCR.
  await setAutoFlow(uart, channel, 0, "8N1")
  await write(Register.MCR | channel, Mcr.TriggerAccess)
  await write(Register.TCR | channel, ((RESUME_LEVEL / LEVEL_UNIT) << 4) | (HALT_LEVEL / LEVEL_UNIT))
  await write(Register.MCR | channel, Mcr.None)
  await write(Register.IER | channel, interrupts)
  if (flow) await setAutoFlow(uart, channel, flow, "8N1")
}

/** The transmitter must be idle. */
export async function setLine(uart: Uart, channel: Channel, line: LineSettings): Promise<void> {
  await setDivisor(uart, channel, Math.round(uart.wiring.crystalHz / (CLOCKS_PER_BIT * line.baud)), line.format)
}

export async function setDivisor(uart: Uart, channel: Channel, divisor: number, format: FrameFormat): Promise<void> {
  const { write } = uart.bus
  // Half-made settings would turn a passing byte into a wrong one.
  await write(Register.EFCR | channel, Efcr.ReceiverOff)
  await write(Register.LCR | channel, Lcr.DivisorBank)
  await write(Register.DLL | channel, divisor & 0xff)
  await write(Register.DLH | channel, divisor >> 8)
  await write(Register.LCR | channel, frameBits(format))
  await write(Register.EFCR | channel, Efcr.None)
}

/** It spares the byte under way if the frames are of one length. */
export async function setFormat(uart: Uart, channel: Channel, format: FrameFormat): Promise<void> {
  await uart.bus.write(Register.LCR | channel, frameBits(format))
}

/** `flow` is `Efr.AutoRts`, `Efr.AutoCts` or 0. The way to EFR briefly changes the format, so the line must be quiet. */
export async function setAutoFlow(uart: Uart, channel: Channel, flow: number, format: FrameFormat): Promise<void> {
  const { write } = uart.bus
  await write(Register.LCR | channel, Lcr.EnhancedBank)
  await write(Register.EFR | channel, Efr.Unlock | flow)
  await write(Register.LCR | channel, frameBits(format))
}
