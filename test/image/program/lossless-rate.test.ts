import { expect, test } from "vitest"
import { resolveConfiguration } from "../../../image/devs-json/configuration"
import { speedNotice } from "../../../image/program/lossless-rate"

const notice = settings => speedNotice(resolveConfiguration(settings), { spi: { parallel: 38400, pcf8574: 0 } })

test("a measured wiring is warned only above its rate", () => {
  expect(notice({ line: { baud: 38400 } })).toBeUndefined()
  expect(notice({ profile: "auto", line: { baud: 38400 } })).toBeUndefined()
  expect(notice({ board: "pico_w", line: { baud: 57600 } })).toMatch(/^Warning: 57600 baud is above 38400,/)
  expect(notice({ panel: { type: "hd44780-pcf8574" } })).toContain("lost data at every rate")
})

test.each([
  [{ uart: { bus: "i2c" } }, "this wiring"],
  [{ panel: { type: "pt6314-spi" } }, "this wiring"],
  [{ doubleSided: true }, "a double-sided unit"],
  [{ board: "esp32_devkit_c", line: { baud: 115200 } }, "an ESP32"],
])("%j borrows no other unit's figure", (settings, what) => {
  expect(notice(settings)).toContain(`rate of ${what} has not been measured`)
})
