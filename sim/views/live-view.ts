import { CSI, harmless } from "../../common/terminal/terminal"
import { blinkPhase } from "./blink"
import { wrappedHints } from "./hints"
import type { Scene } from "./scene"
import { drawScreen, sidesOf } from "./screen"
import { describeTraffic, describeTrouble } from "./status"
import { stillPicture } from "./still-picture"
import { describeUnit, type View } from "./view"

/** The alternate screen, with no cursor and no wrapping; and the way back. */
const ENTER = `${CSI}?1049h${CSI}?25l${CSI}?7l`
const LEAVE = `${CSI}?7h${CSI}?25h${CSI}?1049l`
const HOME = `${CSI}H`
const ERASE_TO_LINE_END = `${CSI}K`
const ERASE_BELOW = `${CSI}J`

/** A whole redraw this often wipes out echoed keys and mends a resized window. */
const REFRESH_MS = 500
const USUAL_COLUMNS = 80

export function livePage(scene: Scene, directions: string[], colourDepth: number): string[] {
  const { snapshot, pictures, clockMs, traffic, isDemo, isTillHeld } = scene
  const status = { ...traffic, isDemo, isTillHeld }
  const sides = sidesOf(snapshot).map(({ side, title }, index) =>
    drawScreen(side, title, colourDepth, blinkPhase(pictures[index], clockMs)),
  )
  return [
    `${CSI}1mpolekit${CSI}0m  ${describeUnit(scene)}`,
    ...sides.flat(),
    describeTraffic(status),
    describeTrouble(status),
    ...directions,
    "Ctrl-C stops the simulator.",
  ]
}

/** Takes over the terminal, and leaves the last picture in it when it closes. */
export function liveView(terminal: NodeJS.WriteStream, first: Scene, directions: string[], colourDepth: number): View {
  let latest = first
  let drawn = ""
  let drawnAtMs = 0
  let notices: string[] = []

  terminal.write(ENTER)
  // Ctrl-Z hands the terminal back to the shell until the job is resumed.
  process.on("SIGTSTP", () => {
    terminal.write(LEAVE)
    process.kill(process.pid, "SIGSTOP")
    terminal.write(ENTER)
  })

  return {
    show(scene): void {
      latest = scene
      const hints = wrappedHints(scene.hints, terminal.columns || USUAL_COLUMNS)
      const below = [...hints, ...(hints.length > 0 ? [""] : []), ...notices, ...directions]
      const lines = livePage(scene, below, colourDepth).slice(0, terminal.rows || undefined)
      const page = HOME + lines.join(`${ERASE_TO_LINE_END}\r\n`) + ERASE_BELOW
      if (page === drawn && scene.clockMs < drawnAtMs + REFRESH_MS) return
      terminal.write(page)
      drawn = page
      drawnAtMs = scene.clockMs
    },
    notice(text): void {
      notices = [...harmless(text).split(/(?<=\.) /), ""]
    },
    close(): void {
      terminal.write(LEAVE + stillPicture(latest.snapshot, colourDepth))
    },
  }
}
