/** What the program asks of the desktop. A message is one of these, its arguments as i32s, and any bytes after them. */
export enum Call {
  /** GPIO number and mode. */
  SetMode = 1,
  /** MISO, MOSI, SCK, mode and Hz. */
  ConfigureSpi = 2,
  /** How many bytes are sent, and how many received. Its end comes later, as a message with those bytes. */
  TransferSpi = 3,
  /** The same, and the address. The bytes received replace those sent. */
  TransferI2c = 4,
  /** A function's number, as it begins. */
  Enter = 5,
  /** The microseconds that the sleep guard has been woken with. */
  Outlast = 6,
}

/** Offsets in a message. The desktop keeps `Levels` up to date: bit n is the level of the nth pin to become an input. */
export enum Field {
  Call = 0,
  Levels = 4,
  Arguments = 8,
  Bytes = 28,
}
