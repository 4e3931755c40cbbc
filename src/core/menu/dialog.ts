// One screen of the menu at a time, and what the button does there. It has a picture of its own, which is shown in place
// of the unit's, so the till goes on writing underneath.
import { COLUMNS } from "../charset/cells"
import { createPicture, type Picture, putAscii } from "../screen/picture"
import type { Sides } from "../screen/sides"

type Action = () => void

export interface Dialog {
  /** Until it leaves by itself. It is open while this is above 0. */
  leftMs: number
  onPress: Action
  onHold: Action
  /** Keeps a moving screen up to date. */
  onTick: ((ms: number) => void) | undefined
  /** Whether the screen wants to hear of the till's bytes. */
  watchesLine: boolean
  readonly picture: Picture
  readonly sides: Sides
}

/** For a screen on which the button has nothing to do. */
export function ignore(): void {}

export function createDialog(sides: Sides): Dialog {
  const picture = createPicture()
  return { leftMs: 0, onPress: ignore, onHold: ignore, onTick: undefined, watchesLine: false, picture, sides }
}

export function beginScreen(dialog: Dialog, ms: number, onPress: Action, onHold: Action): void {
  dialog.leftMs = ms
  dialog.onPress = onPress
  dialog.onHold = onHold
  dialog.onTick = undefined
  dialog.watchesLine = false
  dialog.picture.brightness = 100
  dialog.sides.menu = ms > 0 ? dialog.picture : undefined
  dialog.sides.revision++
}

/** The hint ends the upper row. */
export function say({ picture, sides }: Dialog, upper: string, lower: string, hint: string): void {
  putAscii(picture, upper, lower)
  picture.cells.blitAt(COLUMNS - hint.length, hint, 0, hint.length)
  sides.revision++
}
