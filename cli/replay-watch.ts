import { playPaced } from "../sim/paced-play"
import { Simulator } from "../sim/simulator"
import type { UnitOptions } from "../src/core/unit/unit"
import { FRAME_MS, humanView, onExit } from "./human-view"
import type { Input } from "./input"

export async function replayWatched(unit: UnitOptions, { recorded, steps }: Input): Promise<void> {
  const simulator = new Simulator({ unit, demo: false })
  const pace = recorded ? "as it was recorded" : "at the display's baud rate"
  const view = humanView(process.stdout, simulator.frame(), [`Playing ${pace}.`])
  const show = (): void => view.show(simulator.frame())
  onExit(() => view.close?.())
  const frames = setInterval(show, FRAME_MS)
  await playPaced(simulator, steps, recorded !== undefined)
  clearInterval(frames)
  show()
}
