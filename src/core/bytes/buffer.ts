// DeviceScript has Buffer and hex as globals. They are imported from here, so that the desktop can supply its own.
import * as ds from "@devicescript/core"

export { Buffer } from "@devicescript/core"

type WithHex = typeof ds & { hex(digits: unknown): ds.Buffer }

/** Bytes that stay in flash. The compiler folds each literal, so on the board nothing calls this. */
export const hex = (ds as WithHex).hex
