// DeviceScript: stands in for the natives that the desktop's VM lacks, by passing each call over its socket.
import * as ds from "@devicescript/core"
import { PinMode } from "../../../src/drivers/hardware"
import { Call, Field } from "./calls"

interface Runtime {
  gpio: (gpio: number) => Pin
  spiConfigure: typeof spiConfigure
  spiXfer: typeof spiXfer
  _i2cTransaction: typeof i2cTransaction
  suspend: typeof suspendGuard
  _socketOnEvent: typeof endTransfer
  _socketOpen: (host: string, port: number) => number
  _socketWrite: (message: Buffer | string) => number
}

interface Pin {
  value: number
  setMode: (mode: number) => void
}

const LONGEST_TRANSFER = 512

const message = Buffer.alloc(Field.Bytes + LONGEST_TRANSFER)
const pins: Pin[] = []
const inputs: Pin[] = []
const suspend = ds.suspend
let levels = 0
let transferring: ds.Fiber | undefined

/** The language has no getters. Time passes only within natives, so it is enough to refresh the inputs after each. */
function refreshInputs(answer: Buffer): void {
  if (levels === answer.getAt(Field.Levels, "i32")) return
  levels = answer.getAt(Field.Levels, "i32")
  for (let at = 0; at < inputs.length; at++) inputs[at].value = (levels >> at) & 1
}

function call(native: Call, first: number, second: number): number {
  message.setAt(Field.Call, "i32", native)
  message.setAt(Field.Arguments, "i32", first)
  message.setAt(Field.Arguments + 4, "i32", second)
  const result = (ds as unknown as Runtime)._socketWrite(message)
  refreshInputs(message)
  return result
}

function gpio(number: number): Pin {
  if (pins[number]) return pins[number]
  const pin: Pin = {
    value: 0,
    setMode: mode => {
      if (mode === PinMode.PulledUpInput && inputs.indexOf(pin) < 0) inputs.push(pin)
      call(Call.SetMode, number, mode)
    },
  }
  pins[number] = pin
  return pin
}

function spiConfigure(miso: number, mosi: number, sck: number, mode: number, hz: number): void {
  message.setAt(Field.Arguments + 8, "i32", sck)
  message.setAt(Field.Arguments + 12, "i32", mode)
  message.setAt(Field.Arguments + 16, "i32", hz)
  call(Call.ConfigureSpi, miso, mosi)
}

async function spiXfer(sent: Buffer, received?: Buffer): Promise<void> {
  if (transferring) throw new RangeError("SPI busy")
  transferring = ds.Fiber.self()
  message.blitAt(Field.Bytes, sent, 0, sent.length)
  call(Call.TransferSpi, sent.length, received ? received.length : 0)
  ;(ds as unknown as Runtime)._socketWrite("")
  const answer = await suspend<Buffer>()
  transferring = undefined
  refreshInputs(answer)
  if (received) received.blitAt(0, answer, Field.Bytes, received.length)
}

/** Only the sleep guard calls this. */
async function suspendGuard(): Promise<number> {
  const micros = await suspend<number>()
  call(Call.Outlast, micros, 0)
  return micros
}

function endTransfer(_event: string, answer: Buffer): void {
  transferring.resume(answer)
}

function i2cTransaction(address: number, sent: Buffer, received?: Buffer): number {
  message.blitAt(Field.Bytes, sent, 0, sent.length)
  message.setAt(Field.Arguments + 8, "i32", address)
  const status = call(Call.TransferI2c, sent.length, received ? received.length : 0)
  if (received) received.blitAt(0, message, Field.Bytes, received.length)
  return status
}

/** Only probes call this. */
function noteEntry(number: number): void {
  call(Call.Enter, number, 0)
}

function replaceNatives(): void {
  const runtime = ds as unknown as Runtime
  runtime.gpio = gpio
  runtime.spiConfigure = spiConfigure
  runtime.suspend = suspendGuard
  runtime.spiXfer = spiXfer
  runtime._i2cTransaction = i2cTransaction
  runtime._socketOnEvent = endTransfer
  // The desktop replaces the socket's hooks, so this address is never looked up.
  runtime._socketOpen("desktop", 1)
  noteEntry(-1)
}

replaceNatives()
