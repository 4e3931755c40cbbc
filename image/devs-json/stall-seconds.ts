// How long a busy printer may hold the till, as devs.json and the simulator both take it.
import { z } from "zod"
import { USUAL_STALL_SECONDS } from "../../src/core/printer/stall"

const NEVER = "never"
/** At 300 baud a printer that is not busy takes nothing new for half a second. */
const LEAST = 5
const MOST = 86_400

export const STALL_RANGE = `${LEAST} to ${MOST}, or "${NEVER}"`
export const STALL_FAULT = `must be a whole number of seconds from ${STALL_RANGE}`

export const stallSeconds = z
  .union([z.int(STALL_FAULT).min(LEAST, STALL_FAULT).max(MOST, STALL_FAULT), z.literal(NEVER)], STALL_FAULT)
  .default(USUAL_STALL_SECONDS)

export function stallMsOf(seconds: z.output<typeof stallSeconds>): number {
  return seconds === NEVER ? 0 : 1000 * seconds
}
