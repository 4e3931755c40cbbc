import { type Buffer, hex } from "../bytes/buffer"
import { type Command, Kind } from "../decode/command"
import { hostOnly } from "../effects/macro"
import { type Printing, Route, selectPrinter, sendToPrinter } from "../printer/printer"

const ESC_EQUALS = hex`1b 3d`

export function isDeviceSelect(bytes: Buffer, at: number): boolean {
  return bytes[at] === ESC_EQUALS[0] && bytes[at + 1] === ESC_EQUALS[1]
}

/** `ESC = n`, where `numbers` gives the range of n: the printer, the display and then both. */
export function deviceSelectCommand(numbers: Buffer): Command<Printing> {
  const command: Command<Printing> = [
    ESC_EQUALS,
    numbers,
    "select device",
    hostOnly((_, args, unit) => {
      const { printer } = unit
      const device = args[0] - numbers[0]
      const route = device === 0 ? Route.Printer : device === 1 ? Route.Display : Route.Both
      const { printsSelect } = printer.traits
      // A printer that was deselected needs to hear this too.
      if (printsSelect && printer.route === Route.Display && route !== Route.Display) {
        sendToPrinter(printer, ESC_EQUALS, 0, 2)
        sendToPrinter(printer, args, 0, 1)
      }
      selectPrinter(unit, route, printsSelect && route === Route.Both ? undefined : command)
    }),
    Kind.Select,
  ]
  return command
}
