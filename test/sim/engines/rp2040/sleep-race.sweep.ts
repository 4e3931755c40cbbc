import { expect, test } from "vitest"
import { pico as board } from "../../../../boards/pico"
import { compile } from "../../../../image/compiler/compile"
import { makeImage } from "../../../../image/image"
import { loadRuntime } from "../../../../image/runtime"
import { loadBootRom } from "../../../../sim/engines/rp2040/boot-rom"
import { Pico } from "../../../../sim/engines/rp2040/pico"
import { Circuit } from "../../../../sim/models/circuit"
import { describeWithRuntime, files } from "./files"

const SPI = { sck: 18, mosi: 19, miso: 16 }

/** The real drivers make every transfer that they can, over and over. */
const programWith = guard => `
  import * as ds from "@devicescript/core"
  import { createQueue } from "./core/bytes/queue"
  import { openSerialBus } from "./drivers/panels/buses/serial-bus"
  import { openSleepGuard } from "./drivers/sleep-guard"
  import { openSpiBus } from "./drivers/uart/spi-bus"
  const configureSpi = (ds as any).spiConfigure
  const hardware = { pin: ds.gpio, configureSpi, transferSpi: (ds as any).spiXfer, outlastTransfer: ${guard} } as any
  const uart = openSpiBus(hardware, { chipSelect: 17 } as any)
  const read = uart.reader(0, 0xff)
  const panel = openSerialBus(hardware, { type: "serial", strobe: 20 }, { spi: ${JSON.stringify(SPI)} } as any)
  const queue = createQueue(128)
  for (;;) {
    configureSpi(16, 19, 18, 0, 4000000)
    for (let length = 1; length <= 64; length++) {
      await read()
      await uart.pull(0, queue, length)
      await uart.write(0, 0)
      await uart.push(0, queue, length)
    }
    await panel.send([1, 2, 3], 0, 3, 0)
    console.log("round")
  }`

/** A transfer that is slept through costs a millisecond or more. One that is merely waited for costs a sample or two. */
async function longestSleepMicros(guard, options) {
  const pico = new Pico(await loadBootRom(files.bootrom), options)
  const program = compile("src/race.ts", { "src/race.ts": programWith(guard) })
  pico.flash(makeImage(board, await loadRuntime(board, files.runtime), program))
  pico.powerOn(new Circuit(), { spi: SPI })
  let [awakeAt, longest] = [pico.micros, 0]
  pico.onSample = () => {
    if (!pico.isAsleep) awakeAt = pico.micros
    longest = Math.max(longest, pico.micros - awakeAt)
  }
  pico.run(600_000)
  expect(pico.log).toContain("> round")
  return longest
}

const speeds = [0, 50].flatMap(flashMissCycles =>
  [1, 1.25, 1.5, 1.75, 2].map(slowdown => ({ flashMissCycles, slowdown })),
)

describeWithRuntime("the runtime's sleep race", () => {
  test.each(speeds)("the guard lets the processor sleep through no transfer with %j", async options => {
    expect(await longestSleepMicros("openSleepGuard()", options)).toBe(0)
  })

  test.each([1, 2])("without it, a processor %i times as slow oversleeps", async slowdown => {
    expect(await longestSleepMicros("() => {}", { slowdown })).toBeGreaterThan(900)
  })
})
