import { Buffer, hex } from "../bytes/buffer"
import { EQUALS_SIGN, ESC } from "../charset/ascii"
import { type Action, type Command, Kind, Refusal } from "../decode/command"
import { type Printing, Route, selectDisplay, selectPrinter, sendToPrinter } from "../printer/printer"
import { selectSide } from "../screen/sides"

const FIRST_SIDE = 3

/** `ESC = n`, where `numbers` gives the range of n: the printer, the display, both, and then any sides. */
export function deviceSelectCommand(numbers: Buffer): Command<Printing> {
  const first = numbers[0]
  const heard = Buffer.from([ESC, EQUALS_SIGN, first])
  const select: Action<Printing> = (_, args, unit) => {
    const { printer } = unit
    const device = args[0] - first
    if (device >= FIRST_SIDE) {
      if (printer.route === Route.Printer && unit.sides.screens.length > 1) selectDisplay(unit)
      return selectSide(unit, device - FIRST_SIDE)
    }
    if (unit.decoder.player) return Refusal.NotNow
    const route = device === 0 ? Route.Printer : device === 1 ? Route.Display : Route.Both
    if (!printer.traits.printsSelect) return selectPrinter(unit, route, command)
    // A printer that was deselected needs to hear this too.
    if (route && !printer.route) {
      heard.setAt(2, "u8", args[0])
      sendToPrinter(printer, heard, 0, 3)
    }
    return selectPrinter(unit, route, route === Route.Both ? undefined : command, first)
  }
  const command: Command<Printing> = [hex`1b 3d`, numbers, "select device", select, Kind.Select]
  return command
}
