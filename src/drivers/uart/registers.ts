// The SC16IS752's registers under their datasheet names. An address byte is a `Register` plus its channel's base.
// IER's bits, and the rest of LSR's, are a channel's `Interrupt` and `Received`.

export const CHANNEL_STRIDE = 0x02

export enum Register {
  RHR = 0x00,
  THR = RHR,
  IER = 0x08,
  FCR = 0x10,
  IIR = FCR,
  LCR = 0x18,
  MCR = 0x20,
  LSR = 0x28,
  MSR = 0x30,
  TXLVL = 0x40,
  RXLVL = 0x48,
  EFCR = 0x78,
  // In the divisor bank.
  DLL = RHR,
  DLH = IER,
  // In the enhanced bank.
  EFR = FCR,
  // In place of MSR while `Mcr.TriggerAccess` is set.
  TCR = MSR,
}

export enum Iir {
  /** The upper four bits while the FIFOs are on. */
  FifosOn = 0xc0,
  Upper = 0xf0,
}

export enum Fcr {
  EnableAndClearTransmit = 0x05,
  EnableAndClear = 0x07,
}

export enum Lcr {
  SevenBits = 0x02,
  EightBits = 0x03,
  OddParity = 0x08,
  EvenParity = 0x18,
  DivisorBank = 0x80,
  EnhancedBank = 0xbf,
}

export enum Mcr {
  None = 0x00,
  Rts = 0x02,
  TriggerAccess = 0x04,
  Loopback = 0x10,
}

export enum Lsr {
  Overrun = 0x02,
  TransmitterIdle = 0x40,
}

export enum Msr {
  Cts = 0x10,
}

export enum Efr {
  Unlock = 0x10,
  AutoRts = 0x40,
  AutoCts = 0x80,
}

export enum Efcr {
  None = 0x00,
  ReceiverOff = 0x02,
  TransmitterOff = 0x04,
}
