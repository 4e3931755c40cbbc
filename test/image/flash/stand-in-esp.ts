// An ESP32's serial boot loader, and the flasher that it is sent, as Espressif's serial protocol describes them.
import { createHash } from "node:crypto"
import { inflateSync } from "node:zlib"

const OP = {
  memBegin: 5,
  memEnd: 6,
  memData: 7,
  sync: 8,
  readReg: 10,
  baud: 15,
  begin: 16,
  data: 17,
  end: 18,
  md5: 19,
  security: 20,
}
const ERROR = { unknownCommand: 5, badChecksum: 7 }
const CHIP_MAGIC_REGISTER = 0x4000_1000
const CHIPS = { ESP32: { magic: 0x00f01d83 }, "ESP32-C3": { magic: 0x1b31506f, id: 5 } }

function slip(packet) {
  return Buffer.from([
    0xc0,
    ...[...packet].flatMap(byte => ({ 192: [0xdb, 0xdc], 219: [0xdb, 0xdd] })[byte] ?? byte),
    0xc0,
  ])
}

const unslip = frame => Buffer.from(frame.replaceAll("\xdb\xdc", "\xc0").replaceAll("\xdb\xdd", "\xdb"), "latin1")

export class StandInEsp {
  /** Not erased, so that a byte which was never written shows. */
  flash = Buffer.alloc(4 << 20, 0x55)
  state = "running"
  baud = 115200
  faultyCell = undefined
  send = _bytes => {}
  #pending = ""
  #transfer

  constructor(name) {
    this.chip = CHIPS[name]
  }

  /** The usual two-transistor circuit: RTS alone holds the chip in reset, and DTR as it leaves selects the loader. */
  setLines({ dtr, rts }) {
    if (rts && !dtr) this.state = "reset"
    else if (this.state === "reset") this.state = dtr ? "rom" : "running"
    if (this.state === "reset") this.baud = 115200
  }

  receive(bytes) {
    const frames = (this.#pending + bytes.toString("latin1")).split("\xc0")
    this.#pending = frames.pop()
    if (this.state !== "rom" && this.state !== "flasher") return
    for (const packet of frames.filter(Boolean).map(unslip)) this.#obey(packet[1], packet[4], packet.subarray(8))
  }

  #reply(op, { value = 0, data = [], error = 0 } = {}) {
    const status = [error ? 1 : 0, error, ...(this.state === "rom" ? [0, 0] : [])]
    const packet = Buffer.from([1, op, data.length + status.length, 0, 0, 0, 0, 0, ...data, ...status])
    packet.writeUInt32LE(value, 4)
    this.send(slip(packet))
  }

  #obey(op, checksum, body) {
    const word = index => body.readUInt32LE(4 * index)
    const payload = body.subarray(16)
    if (op === OP.memData || op === OP.data) {
      const sound = payload.length === word(0) && payload.reduce((sum, byte) => sum ^ byte, 0xef) === checksum
      if (!sound || word(1) !== this.#transfer.blocks.length) return this.#reply(op, { error: ERROR.badChecksum })
      this.#transfer.blocks.push(payload)
    }
    switch (op) {
      case OP.sync:
        for (let copy = 0; copy < 8; copy++) this.#reply(op, { value: 0x20120707 })
        return
      case OP.security:
        if (!this.chip.id) return this.#reply(op, { error: ERROR.unknownCommand })
        return this.#reply(op, { data: Buffer.alloc(20).fill(this.chip.id, 12, 13) })
      case OP.readReg:
        return this.#reply(op, { value: word(0) === CHIP_MAGIC_REGISTER ? this.chip.magic : 0 })
      case OP.memBegin:
      case OP.begin:
        this.#transfer = { size: word(0), address: word(3), blocks: [] }
        return this.#reply(op)
      case OP.memData:
      case OP.data:
        return this.#reply(op)
      case OP.memEnd:
        this.#reply(op)
        this.state = "flasher"
        return this.send(slip(Buffer.from("OHAI")))
      case OP.baud:
        this.#reply(op)
        this.baud = word(0)
        return
      case OP.end:
        inflateSync(Buffer.concat(this.#transfer.blocks)).copy(
          this.flash,
          this.#transfer.address,
          0,
          this.#transfer.size,
        )
        if (this.faultyCell !== undefined) this.flash[this.faultyCell] ^= 1
        return this.#reply(op)
      case OP.md5:
        return this.#reply(op, {
          data: createHash("md5")
            .update(this.flash.subarray(word(0), word(0) + word(1)))
            .digest(),
        })
      default:
        return this.#reply(op, { error: ERROR.unknownCommand })
    }
  }
}

/** A serialport binding with the chip on its one port. Bytes sent at another rate than the chip's are lost. */
export function bindingFor(esp) {
  const binding = {
    isOpen: false,
    async open({ baudRate }) {
      const unread = []
      let wake = () => {}
      binding.isOpen = true
      esp.send = bytes => wake(unread.push(bytes))
      return {
        async read(buffer) {
          while (binding.isOpen && unread.length === 0) await new Promise(resolve => (wake = resolve))
          if (!binding.isOpen) throw new Error("Canceled")
          return { buffer, bytesRead: unread.shift().copy(buffer) }
        },
        write: async bytes => baudRate === esp.baud && esp.receive(bytes),
        update: async options => {
          baudRate = options.baudRate
        },
        set: async lines => esp.setLines(lines),
        close: async () => {
          binding.isOpen = false
          wake()
        },
      }
    },
  }
  return binding
}
