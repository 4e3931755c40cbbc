import { setTimeout as sleep } from "node:timers/promises"
import { UserError } from "../../common/user-error"

const RETRY_MS = 250

/** Tells the user of something that the simulator can carry on through. */
export type Notify = (notice: string) => void

/** Tries for as long as it takes. The first failure is passed to `waiting`. */
export async function reconnect<T>(open: () => Promise<T>, waiting?: Notify): Promise<T> {
  for (let isFirst = true; ; isFirst = false) {
    try {
      return await open()
    } catch (error) {
      if (!(error instanceof UserError)) throw error
      if (isFirst) waiting?.(error.message)
    }
    // The wait alone is no reason for the process to live on.
    await sleep(RETRY_MS, undefined, { ref: false })
  }
}
