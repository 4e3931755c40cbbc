/** Takes bytes that have come in. While a promise that it returns is pending, no more are read. */
export type Listener = (bytes: Uint8Array) => unknown

/** An open way to a device or a file. */
export interface Connection {
  /** Resolves once the system has taken the bytes, so a stalled device holds it up. Await it before the next. */
  write(bytes: Uint8Array): Promise<void>
  /** Lets what was written go out first. */
  close(): Promise<void>
  /** Resolves, with the reason, when a device is closed, unplugged or hung up on. */
  ended: Promise<string>
}
