import type { Simulator } from "../../sim/simulator"
import { byId, setText, tell } from "./dom"
import { SerialTill } from "./serial-till"

const LINE_CHECK_MS = 50
const NO_WEB_SERIAL =
  "This browser offers no serial ports here. Use Chrome or Edge on a computer, with the page on HTTPS or in a file."

const sameKind = (a: SerialPort, b: SerialPort): boolean => JSON.stringify(a.getInfo()) === JSON.stringify(b.getInfo())

export function mountSerialButton(simulator: Simulator): void {
  const button = byId<HTMLButtonElement>("serial")
  const invitation = button.textContent
  let till: SerialTill | undefined
  let unplugged: SerialPort | undefined

  async function use(port: SerialPort): Promise<void> {
    unplugged = undefined
    till = new SerialTill(port, simulator, tell)
    setText(button, "Close the serial port")
    try {
      if ((await till.run()) === "unplugged") unplugged = port
      tell(unplugged ? "The serial port was unplugged. It will be opened again when it is back." : "")
    } catch (error) {
      tell(`Cannot open the port: ${(error as Error).message} Close any other program that is using it.`)
    }
    till = undefined
    setText(button, invitation)
  }

  button.hidden = false
  button.addEventListener("click", () => {
    if (till) return till.stop()
    if (!navigator.serial) return tell(NO_WEB_SERIAL)
    // Closing the browser's list without a choice is no fault.
    navigator.serial.requestPort().then(use, ({ name, message }: Error) => name === "NotFoundError" || tell(message))
  })
  navigator.serial?.addEventListener("connect", ({ target }) => {
    if (unplugged && sameKind(unplugged, target as SerialPort)) use(target as SerialPort)
  })
  setInterval(() => till?.followLine(), LINE_CHECK_MS)
}
