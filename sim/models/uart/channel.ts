import { byteMicros, type Framing } from "../../../common/framing"
import { ChipFault, type Circuit } from "../circuit"
import { SerialCable } from "../serial-cable"
import type { SerialEnd } from "../wire"
import {
  EFCR_RECEIVER_OFF,
  EFCR_TRANSMITTER_OFF,
  EFR_AUTO_CTS,
  EFR_AUTO_RTS,
  FCR_ENABLE,
  MCR_LOOPBACK,
  MCR_RTS,
  type Register,
  type Setting,
  Settings,
  type SharedRegister,
} from "./settings"

const FIFO_SIZE = 64
const TIME_OUT_CHARACTERS = 4
/** The receive FIFO keeps each byte's errors above it. */
const ERROR_SHIFT = 8

const FCR = { clearRx: 0x02, clearTx: 0x04 }
const IER = { rx: 0x01, tx: 0x02, line: 0x04, modem: 0x08 }
const IIR = { none: 0x01, line: 0x06, timeOut: 0x0c, rx: 0x04, tx: 0x02, modem: 0x00, fifos: 0xc0 }
const LSR = { data: 0x01, overrun: 0x02, txEmpty: 0x20, txIdle: 0x40, fifoError: 0x80 }
const MSR = { ctsChanged: 0x01, cts: 0x10 }

/** One of the chip's two UARTs: its FIFOs, handshake lines and interrupt sources. */
export class Channel implements SerialEnd {
  readonly cable: SerialCable
  readonly settings: Settings
  /** Bytes that came garbled, found the FIFO full, or found the receiver stopped. */
  lostBytes = 0
  /** Set it to bring on the erratum in which a time-out is reported for an empty FIFO, until RHR is read. */
  phantomTimeOut = false

  private rx: number[] = []
  private tx: number[] = []
  private isUpset = false
  private shifting = false
  private overrun = false
  private halted = false
  private cts = false
  private ctsChanged = false
  private arrivedAt = 0
  private readAt = 0
  /** When the first byte of `tx` will have gone round the loopback. */
  private loopedAt = 0

  constructor(
    private readonly circuit: Circuit,
    crystalHz: number,
  ) {
    this.cable = new SerialCable(circuit)
    this.settings = new Settings(crystalHz)
  }

  get line(): Framing {
    return this.settings.line
  }

  /** The RTS pin. */
  get ready(): boolean {
    const { EFR, MCR } = this.settings.values
    if (this.isLooped) return false
    return EFR & EFR_AUTO_RTS ? !this.halted : (MCR & MCR_RTS) !== 0
  }

  /** In loopback the transmitter feeds the receiver, and the pins are cut off from both. */
  private get isLooped(): boolean {
    return (this.settings.values.MCR & MCR_LOOPBACK) !== 0
  }

  get interrupting(): boolean {
    return this.interrupt() !== IIR.none
  }

  reset(): void {
    this.settings.reset()
    this.rx = []
    this.tx = []
    this.overrun = this.halted = this.ctsChanged = this.phantomTimeOut = false
    this.cable.update()
  }

  /** After a reset that the driver could not know of, it is not blamed until it has turned the FIFOs on again. */
  upset(losesPower: boolean): void {
    this.isUpset = true
    if (losesPower) for (const name of ["DLL", "DLH"] as const) this.settings.write(name, 0)
  }

  read(name: Exclude<Register, SharedRegister>): number {
    this.runLoopback()
    switch (name) {
      case "RHR":
        return this.takeByte()
      case "RXLVL":
        return this.rx.length
      case "TXLVL":
        return FIFO_SIZE - this.tx.length
      case "IIR":
        return this.interrupt() | (this.settings.values.FCR & FCR_ENABLE ? IIR.fifos : 0)
      case "LSR":
        return this.takeLineStatus()
      case "MSR":
        return this.takeModemStatus()
      default:
        return this.settings.values[name as Setting]
    }
  }

  write(name: Exclude<Register, SharedRegister>, value: number): void {
    this.runLoopback()
    if (name === "THR") this.putByte(value)
    else this.settings.write(name as Setting, value)
    if (name === "FCR") this.clearFifos(value)
    this.cable.update()
  }

  sense(cts: boolean): void {
    if (cts !== this.cts) this.ctsChanged = true
    this.cts = cts
  }

  nextByte(): number | undefined {
    const { EFR, EFCR } = this.settings.values
    const held = EFCR & EFCR_TRANSMITTER_OFF || (EFR & EFR_AUTO_CTS && !this.cts) || this.line.baud === 0
    const byte = held || this.isLooped ? undefined : this.tx.shift()
    this.shifting = byte !== undefined
    return byte
  }

  sent(): void {
    this.shifting = false
  }

  receive(byte: number, errors: number, micros: number): void {
    if (this.isLooped) this.lostBytes++
    else this.hear(byte, errors, micros)
  }

  private runLoopback(): void {
    while (this.isLooped && this.tx.length > 0 && this.loopedAt <= this.circuit.micros) {
      this.hear(this.tx.shift() as number, 0, this.loopedAt)
      this.loopedAt += byteMicros(this.line)
    }
  }

  private hear(byte: number, errors: number, micros: number): void {
    const { EFCR, FCR } = this.settings.values
    const listening = this.line.baud !== 0 && !(EFCR & EFCR_RECEIVER_OFF)
    const full = this.rx.length >= (FCR & FCR_ENABLE ? FIFO_SIZE : 1)
    if (full || !listening) this.lostBytes++
    if (!listening) return
    this.arrivedAt = micros
    // An overrun spares the FIFO and loses the new byte.
    if (full) this.overrun = true
    else this.rx.push(byte | (errors << ERROR_SHIFT))
    if (this.rx.length >= this.settings.haltLevel) this.halted = true
  }

  private takeByte(): number {
    const isExcused = this.phantomTimeOut || this.isUpset
    if (this.rx.length === 0 && !isExcused) throw new ChipFault("SC16IS752: RHR read with the FIFO empty")
    const byte = this.rx.shift() ?? 0
    this.phantomTimeOut = false
    this.readAt = this.circuit.micros
    if (this.halted && this.rx.length <= this.settings.resumeLevel) {
      this.halted = false
      this.cable.update()
    }
    return byte & 0xff
  }

  private putByte(byte: number): void {
    if (this.isUpset) {
      this.lostBytes++
      return
    }
    if (this.line.baud === 0) throw new ChipFault("SC16IS752: THR written before the divisor")
    if (!(this.settings.values.FCR & FCR_ENABLE)) throw new ChipFault("SC16IS752: THR written before the FIFOs are on")
    if (this.tx.length === FIFO_SIZE) throw new ChipFault("SC16IS752: THR written with the FIFO full")
    if (this.tx.length === 0) this.loopedAt = this.circuit.micros + byteMicros(this.line)
    this.tx.push(byte)
  }

  private clearFifos(fcr: number): void {
    this.isUpset = false
    if (fcr & FCR.clearTx) this.tx = []
    // Erratum of revision D: an overflowed FIFO cannot be cleared while data keeps arriving.
    const stuck = this.overrun && this.circuit.micros - this.arrivedAt < byteMicros(this.line)
    if (!(fcr & FCR.clearRx) || stuck) return
    this.rx = []
    this.halted = false
  }

  private takeLineStatus(): number {
    let status = this.rx.length > 0 ? LSR.data | (this.rx[0] >> ERROR_SHIFT) : 0
    if (this.overrun) status |= LSR.overrun
    if (this.holdsError()) status |= LSR.fifoError
    if (this.tx.length === 0) status |= this.shifting ? LSR.txEmpty : LSR.txEmpty | LSR.txIdle
    this.overrun = false
    return status
  }

  private takeModemStatus(): number {
    const status = (this.cts ? MSR.cts : 0) | (this.ctsChanged ? MSR.ctsChanged : 0)
    this.ctsChanged = false
    return status
  }

  private holdsError(): boolean {
    return this.rx.some(byte => byte >> ERROR_SHIFT)
  }

  private timedOut(): boolean {
    if (this.rx.length === 0) return this.phantomTimeOut
    const stillFor = this.circuit.micros - Math.max(this.arrivedAt, this.readAt)
    return stillFor >= TIME_OUT_CHARACTERS * byteMicros(this.line)
  }

  private interrupt(): number {
    const enabled = this.settings.values.IER
    if (enabled & IER.line && (this.overrun || this.holdsError())) return IIR.line
    if (enabled & IER.rx && this.rx.length >= this.settings.rxTrigger) return IIR.rx
    if (enabled & IER.rx && this.timedOut()) return IIR.timeOut
    if (enabled & IER.tx && FIFO_SIZE - this.tx.length >= this.settings.txTrigger) return IIR.tx
    return enabled & IER.modem && this.ctsChanged ? IIR.modem : IIR.none
  }
}
