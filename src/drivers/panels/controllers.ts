// One function for each controller, named as in `boards/parts.ts`. An image holds only its own.
import { Word } from "./buses/bus"
import { type Controller, likeHd44780 } from "./instructions"

/** For 100, 75, 50 and 25 %. Rounding up keeps the tills' 20, 40, 60 and 100 % apart. */
function vfdLevel(percent: number): number {
  return Math.min((100 - percent) / 25, 3) | 0
}

export function hd44780(fourBit: boolean): Controller {
  return likeHd44780(fourBit, 40, functionSet => [functionSet])
}

/** The wait is that of Futaba's modules. */
export function pt6314(fourBit: boolean): Controller {
  return likeHd44780(fourBit, 100, (functionSet, percent) => [functionSet | vfdLevel(percent)])
}

/** Its converter is slow to start. */
export function cuU(fourBit: boolean): Controller {
  return likeHd44780(fourBit, 260, (functionSet, percent) => [functionSet, Word.Data | vfdLevel(percent)])
}
