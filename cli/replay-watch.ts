import { playPaced } from "../sim/paced-play"
import { Simulator } from "../sim/simulator"
import { REDRAW_MS } from "../sim/views/blink"
import { humanView, onExit } from "./human-view"
import type { Input } from "./input"

export async function replayWatched({ unit, isRecorded, steps }: Input): Promise<void> {
  const simulator = new Simulator({ unit, demo: false })
  const pace = isRecorded ? "as it was recorded" : "at the display's baud rate"
  const view = humanView(process.stdout, simulator.scene(), [`Playing ${pace}.`])
  const show = (): void => view.show(simulator.scene())
  onExit(() => view.close?.())
  const redrawing = setInterval(show, REDRAW_MS)
  await playPaced(simulator, steps, isRecorded)
  clearInterval(redrawing)
  show()
}
