import { describe, expect, test } from "vitest"
import { checkSettings, recordOf } from "../../../client/setup/file"
import { packetsThatInstall } from "../../../fuzz/mutations/setup"
import { openEngine } from "../../../sim/engines/open-engine"
import { play } from "../../../sim/engines/play"
import { Simulator } from "../../../sim/simulator"
import { Buffer as DeviceBuffer } from "../../../src/core/bytes/buffer"
import { encodePacket, Request } from "../../../src/core/setup/packet"
import { latin1 } from "../../support/sales"

const unit = { profile: "cd7220-escpos" }
const HELLO = new Uint8Array(encodePacket(DeviceBuffer.from([Request.Hello, 0])))

describe.each(["core", "vm"])("on the %s engine", name => {
  const replay = async (...steps) => play(await openEngine(name), unit, steps)

  test("a set-up request is answered and not shown, as in the simulator", async () => {
    const simulator = new Simulator({ unit, demo: false })
    const answers = []
    simulator.receive(HELLO, bytes => answers.push(bytes))
    const { lines, reply } = await replay({ bytes: HELLO })
    expect([lines, reply]).toEqual([simulator.scene().snapshot.lines, Buffer.concat(answers).toString("hex")])
    expect([lines.join("").trim(), answers.length]).toEqual(["", 1])
  })

  test("requests that were captured together change the unit for good", async () => {
    const status = { profile: "", line: { baud: 9600, format: "8N1" }, utf8: false, canFindBaud: false } as const
    const record = recordOf(checkSettings({ profile: "pd2200-epson" }), status)
    const outcome = await replay({ bytes: Buffer.concat(packetsThatInstall(record)) }, { powerCycle: true })
    expect(outcome.profile).toBe("pd2200-epson")
  })

  test("bytes that only begin like a request are the till's, though the input ends with them", async () => {
    const outcome = await replay({ bytes: latin1("\x1b=\x01") }, { wait: 1000 }, { bytes: HELLO.subarray(0, 3) })
    expect(outcome.printer).toBe("1b3d01061a70")
  })
})
