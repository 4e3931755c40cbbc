// The runtime reads its settings from the board's description, which is part of its file, and then from the program's.
import type { Board } from "../../boards/board"
import type { Wiring } from "../../src/drivers/wiring"

/** An entry is a key of 16 bytes, 4 of hash and type, then the value. No checksum covers a value. */
const KEY_BYTES = 16
const VALUE_AT = 20
const NO_PIN = 255

/** Where the key's number is in a description, if it has the key. */
export function valueOffset(description: Buffer, key: string): number | undefined {
  const entry = description.subarray(0, -VALUE_AT).indexOf(key.padEnd(KEY_BYTES, "\0"))
  return entry < 0 ? undefined : entry + VALUE_AT
}

/**
 * Takes away two pins that the runtime sets up before it reads the program's settings. It would blink the LED in its own
 * way, and an ESP32-C3 stops the program for a scheduler tick with every 64 bytes that it logs to a pin.
 */
export function releasePins(board: Board, description: Buffer): void {
  for (const key of board.led ? ["log.pinTX", "led.pin"] : ["log.pinTX"]) {
    const offset = valueOffset(description, key)
    if (offset !== undefined) description.writeUInt32LE(NO_PIN, offset)
  }
}

/**
 * The program's settings. `devNetwork` keeps the radio off, which would scan for networks every ten seconds. A pin that
 * any setting names gets no object from the runtime, which saves heap and shortens the search in each pin call.
 */
export function programSettings({ led, i2c, sparePins = [] }: Wiring): object {
  const spare = Object.fromEntries(sparePins.map(gpio => [`pin${gpio}`, gpio]))
  const bus = i2c && { i2c: { pinSDA: i2c.sda, pinSCL: i2c.scl, kHz: i2c.kHz } }
  return { devNetwork: true, spare, ...bus, ...(led && { led: { pin: NO_PIN }, pins: { LED: led.pin } }) }
}
