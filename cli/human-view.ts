import { colourDepthOf, PLAIN_TEXT } from "../common/terminal/terminal"
import { liveView } from "../sim/views/live-view"
import { plainView } from "../sim/views/log-views"
import type { Scene } from "../sim/views/scene"
import type { View } from "../sim/views/view"

const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"]

export function humanView(output: NodeJS.WriteStream, first: Scene, lines: string[]): View {
  const colourDepth = colourDepthOf(output)
  return colourDepth === PLAIN_TEXT ? plainView(output, first, lines) : liveView(output, first, lines, colourDepth)
}

/** Every way out passes through here: a signal, a closed pipe, a full disk. */
export function onExit(tidy: () => void): void {
  process.on("exit", tidy)
  for (const signal of STOP_SIGNALS) process.on(signal, () => process.exit())
}
