import { expect, test } from "vitest"
import { esp32DevkitC } from "../../../boards/esp32-devkit-c"
import { esp32c3Supermini } from "../../../boards/esp32c3-supermini"
import { findEspPort } from "../../../image/flash/esp-port"

const BUILT_IN = { path: "COM1" }
const CP2102 = { path: "COM3", vendorId: "10C4", productId: "EA60" }
const CH340 = { path: "COM4", vendorId: "1a86", productId: "7523" }
const C3 = { path: "COM5", vendorId: "303a", productId: "1001" }

const systemWith = (...ports) => ({ list: async () => ports })

test("each board is found by its own USB chip", async () => {
  const system = systemWith(BUILT_IN, CP2102, C3)
  expect((await findEspPort(system, esp32DevkitC)).path).toBe("COM3")
  expect(await findEspPort(system, esp32c3Supermini)).toEqual({
    path: "COM5",
    usbVendorId: 0x303a,
    usbProductId: 0x1001,
  })
})

test("none or several are reported, and --to settles it", async () => {
  await expect(findEspPort(systemWith(BUILT_IN, CH340), esp32c3Supermini)).rejects.toThrow(
    "No ESP32-C3 SuperMini is connected.",
  )
  const two = systemWith(CP2102, CH340)
  await expect(findEspPort(two, esp32DevkitC)).rejects.toThrow("COM3, COM4. Choose one with --to.")
  expect(await findEspPort(two, esp32DevkitC, "COM4")).toMatchObject({ path: "COM4", usbVendorId: 0x1a86 })
})

test("a port can be named where none can be listed", async () => {
  const system = { list: () => Promise.reject(new Error("spawn udevadm ENOENT")) }
  expect(await findEspPort(system, esp32DevkitC, "port")).toEqual({ path: "port" })
})
