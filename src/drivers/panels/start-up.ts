import { type Bus, Word } from "./buses/bus"
import type { Stage } from "./instructions"
import { createWait } from "./wait"

/** Returns a function that does a little of the start-up, and resolves to true once it is over. */
export function startUp(bus: Bus, stages: Stage[]): (nowMs: number) => Promise<boolean> {
  const hasWaited = createWait()
  let connected = false

  return async (nowMs: number): Promise<boolean> => {
    if (!connected) {
      connected = bus.connect()
      return false
    }
    const { words, waitMs } = stages[0]
    if (words.length) {
      await bus.send(words, 0, 1, Word.Instruction)
      words.shift()
      return false
    }
    if (waitMs && !hasWaited(nowMs, waitMs)) return false
    stages.shift()
    return stages.length === 0
  }
}
