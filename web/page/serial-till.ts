// A till on a Web Serial port.
import { framingOf } from "../../common/line-settings"
import type { Simulator } from "../../sim/simulator"
import type { LineSettings } from "../../src/core/settings/line-settings"

/** The browser reads on into this while the till is held, so a till that is slow to stop loses nothing. */
const BUFFER_BYTES = 4096
/** Replies that may wait for a port that does not take them. Later ones are dropped. */
const MOST_WAITING_REPLIES = 256

function optionsOf({ baud, format }: LineSettings): SerialOptions {
  return { baudRate: baud, ...framingOf(format), bufferSize: BUFFER_BYTES }
}

const describe = ({ baud, format }: LineSettings): string => `${baud} ${format}`
const ignore = (): void => {}

export class SerialTill {
  private isWanted = true
  private reader: ReadableStreamDefaultReader<Uint8Array> | undefined
  private wake = ignore
  private openedAs = ""
  private lineErrors = 0

  constructor(
    private readonly port: SerialPort,
    private readonly simulator: Simulator,
    private readonly tell: (news: string) => void,
  ) {}

  /** Resolves once it is stopped or unplugged, and rejects if the port cannot be opened. */
  async run(): Promise<"stopped" | "unplugged"> {
    while (this.isWanted) {
      const line = this.line()
      await this.port.open(optionsOf(line))
      this.openedAs = describe(line)
      this.tell(`The serial port is open at ${this.openedAs}.`)
      await this.serve()
      const isUnplugged = this.port.readable === null
      await this.port.close().catch(ignore)
      if (isUnplugged && this.isWanted) return "unplugged"
    }
    return "stopped"
  }

  stop(): void {
    this.isWanted = false
    this.interrupt()
  }

  /** To be called now and then: a port takes new line settings only by being opened again. */
  followLine(): void {
    if (!this.isCurrent()) this.interrupt()
  }

  private line(): LineSettings {
    return this.simulator.scene().snapshot.serial
  }

  private isCurrent(): boolean {
    return this.isWanted && this.openedAs === describe(this.line())
  }

  private interrupt(): void {
    this.reader?.cancel().catch(ignore)
    this.wake()
  }

  private async serve(): Promise<void> {
    const { port } = this
    const writer = port.writable?.getWriter()
    const reply = (bytes: Uint8Array): void => {
      if (writer && (writer.desiredSize ?? 0) > -MOST_WAITING_REPLIES) writer.write(bytes).catch(ignore)
    }
    await this.setReady(true)
    // After a framing or parity error the port has a new stream; after an unplug it has none.
    while (port.readable && this.isCurrent()) {
      this.reader = port.readable.getReader()
      await this.read(this.reader, reply).catch(({ name }: Error) => {
        const count = ++this.lineErrors
        if (port.readable) this.tell(`Line errors: ${count}, the last a ${name}. Set the till to ${this.openedAs}.`)
      })
      this.reader.releaseLock()
    }
    await writer?.close().catch(ignore)
    writer?.releaseLock()
  }

  private async read(
    reader: ReadableStreamDefaultReader<Uint8Array>,
    reply: (bytes: Uint8Array) => void,
  ): Promise<void> {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      const held = this.simulator.receive(next.value, reply)
      if (!held) continue
      const released = new Promise<void>(resolve => {
        this.wake = resolve
        held.then(resolve)
      })
      await this.setReady(false)
      await released
      await this.setReady(true)
    }
  }

  /** A port without handshake lines still carries the bytes. */
  private setReady(isReady: boolean): Promise<void> {
    return this.port.setSignals({ dataTerminalReady: isReady, requestToSend: isReady }).catch(ignore)
  }
}
