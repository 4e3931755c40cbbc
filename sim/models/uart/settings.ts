// Names and numbers are the datasheet's, and deliberately not shared with the driver that this model checks.

import type { Framing } from "../../../common/framing"
import { ChipFault } from "../circuit"

export const FCR_ENABLE = 0x01
export const MCR_RTS = 0x02
export const MCR_LOOPBACK = 0x10
export const EFR_AUTO_RTS = 0x40
export const EFR_AUTO_CTS = 0x80
export const EFCR_RECEIVER_OFF = 0x02
export const EFCR_TRANSMITTER_OFF = 0x04

const LCR_DIVISOR_BANK = 0x80
const LCR_ENHANCED_BANK = 0xbf
const LCR_PARITY = 0x08
const LCR_LONG_STOP = 0x04
const MCR_TRIGGER_ACCESS = 0x04
const MCR_QUARTER_CLOCK = 0x80
const EFR_UNLOCK = 0x10
const EFR_SOFTWARE_FLOW = 0x0f
const FCR_SELF_CLEARING = 0x06

const RX_TRIGGERS = [8, 16, 56, 60]
const TX_TRIGGERS = [8, 16, 32, 56]
const PARITIES = "OEMS"

const CLEARED_BY_RESET = { IER: 0, FCR: 0, LCR: 0x1d, MCR: 0, EFR: 0, TCR: 0, TLR: 0, EFCR: 0 }
const KEPT_BY_RESET = { DLL: 0, DLH: 0, SPR: 0, XON1: 0, XON2: 0, XOFF1: 0, XOFF2: 0 }

export type Setting = keyof typeof CLEARED_BY_RESET | keyof typeof KEPT_BY_RESET
export type SharedRegister = "IODir" | "IOState" | "IOIntEna" | "IOControl"
export type Register = Setting | SharedRegister | "RHR" | "THR" | "IIR" | "LSR" | "MSR" | "TXLVL" | "RXLVL"

type Bank = Record<number, Register>
const COMMON: Bank = { 1: "IER", 3: "LCR", 4: "MCR", 7: "SPR", 15: "EFCR" }
const SHARED: Bank = { 10: "IODir", 11: "IOState", 12: "IOIntEna", 14: "IOControl" }
const READABLE: Bank = { ...COMMON, ...SHARED, 0: "RHR", 2: "IIR", 5: "LSR", 6: "MSR", 8: "TXLVL", 9: "RXLVL" }
const WRITABLE: Bank = { ...COMMON, ...SHARED, 0: "THR", 2: "FCR" }
const TRIGGERS: Bank = { 6: "TCR", 7: "TLR" }
const DIVISOR: Bank = { 0: "DLL", 1: "DLH", 3: "LCR" }
const ENHANCED: Bank = { 2: "EFR", 3: "LCR", 4: "XON1", 5: "XON2", 6: "XOFF1", 7: "XOFF2" }

/** The bits that change only while EFR[4] is set. */
const LOCKED: Partial<Record<Setting, number>> = { IER: 0xf0, FCR: 0x30, MCR: 0xe4 }

/** One channel's register banks, and the registers that only hold what was written. */
export class Settings {
  readonly values = { ...CLEARED_BY_RESET, ...KEPT_BY_RESET }
  /** Its rate is 0 while the divisor is, which stops the channel. */
  line: Framing

  constructor(private readonly crystalHz: number) {
    this.line = this.framing()
  }

  reset(): void {
    Object.assign(this.values, CLEARED_BY_RESET)
    this.line = this.framing()
  }

  registerAt(index: number, access: "read" | "write"): Register {
    const { LCR, EFR, MCR } = this.values
    let register: Register | undefined
    if (LCR & LCR_DIVISOR_BANK) register = (LCR === LCR_ENHANCED_BANK ? ENHANCED : DIVISOR)[index]
    else if (EFR & EFR_UNLOCK && MCR & MCR_TRIGGER_ACCESS && index in TRIGGERS) register = TRIGGERS[index]
    else register = (access === "read" ? READABLE : WRITABLE)[index]
    if (register) return register
    throw new ChipFault(`SC16IS752: no register ${index} to ${access} while LCR is 0x${LCR.toString(16)}`)
  }

  write(name: Setting, value: number): void {
    const objection = this.objectionTo(name, value)
    if (objection) throw new ChipFault(`SC16IS752: ${name} = 0x${value.toString(16)}: ${objection}`)
    this.values[name] = name === "FCR" ? value & ~FCR_SELF_CLEARING : value
    this.line = this.framing()
  }

  get rxTrigger(): number {
    return 4 * (this.values.TLR >> 4) || RX_TRIGGERS[this.values.FCR >> 6]
  }

  get txTrigger(): number {
    return 4 * (this.values.TLR & 0x0f) || TX_TRIGGERS[(this.values.FCR >> 4) & 3]
  }

  get haltLevel(): number {
    return 4 * (this.values.TCR & 0x0f) || RX_TRIGGERS[this.values.FCR >> 6]
  }

  get resumeLevel(): number {
    return 4 * (this.values.TCR >> 4)
  }

  private objectionTo(name: Setting, value: number): string | undefined {
    const { EFR } = this.values
    if ((value ^ this.values[name]) & (LOCKED[name] ?? 0) && !(EFR & EFR_UNLOCK)) return "locked until EFR[4] is set"
    if (name === "EFR" && value & EFR_SOFTWARE_FLOW) return "software flow control would swallow data bytes"
    if (name === "TCR" && EFR & EFR_AUTO_RTS) return "the levels must be set before auto-RTS is switched on"
    if (name === "TCR" && value !== 0 && (value & 0x0f) <= value >> 4) return "halt must exceed resume"
    return undefined
  }

  private framing(): Framing {
    const { DLL, DLH, LCR, MCR } = this.values
    const divisor = ((DLH << 8) | DLL) * (MCR & MCR_QUARTER_CLOCK ? 4 : 1)
    const parity = LCR & LCR_PARITY ? PARITIES[(LCR >> 4) & 3] : "N"
    return {
      baud: divisor && this.crystalHz / (16 * divisor),
      format: `${5 + (LCR & 3)}${parity}${LCR & LCR_LONG_STOP ? 2 : 1}`,
    }
  }
}
