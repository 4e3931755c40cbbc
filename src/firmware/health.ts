// Looks after the UART and the printer, neither of which can say that it has failed.
import { createPrinterWatch } from "../core/printer/stall"
import { showAlert } from "../core/screen/sides"
import { hasRoomToPrint } from "../core/unit/router"
import type { Unit } from "../core/unit/unit"
import type { Meanwhile } from "../drivers/store"
import { timeCrystal } from "../drivers/uart/crystal"
import { Channel } from "../drivers/uart/registers"
import { type HostPort, setUpHostPort } from "./host-port"
import type { Printer } from "./printer-port"

/** Noise from an empty socket passes one check in 16. */
const PROVING_CHECKS = 6

/** Sets both ports up, and returns a chore to be run a few times a second. `heedUart` hears whether the chip is there. */
export async function openHealth(
  unit: Unit,
  host: HostPort,
  printer: Printer,
  millis: () => number,
  rest: Meanwhile,
  heedUart: (isThere: boolean) => void,
): Promise<(elapsedMs: number) => Promise<void>> {
  const { uart } = host
  const { isSetUp } = uart
  const watchPrinter = createPrinterWatch(unit, printer.stallMs)

  const setUp = async (): Promise<boolean> => {
    if (!uart.isCrystalTimed) await timeCrystal(uart, millis, rest)
    await setUpHostPort(host, printer.isFitted)
    await printer.setUp()
    let passed = 0
    while (passed < PROVING_CHECKS && (await isSetUp(Channel.A))) passed++
    heedUart(passed === PROVING_CHECKS)
    return passed === PROVING_CHECKS
  }

  let isThere = await setUp()
  return async elapsedMs => {
    // By an erratum one reading may be wrong, and setting up empties the FIFOs.
    if (!(isThere && ((await isSetUp(Channel.A)) || (await isSetUp(Channel.A))))) {
      if (isThere) unit.faults.uartResets++
      isThere = await setUp()
    }
    // An overrun just after the last look at the status would hold IRQ low.
    if (isThere && !uart.irq.value) await uart.readStatus()
    if (!isThere) showAlert(unit.sides, "No SC16IS752 UART", "Check its wiring")
    else if (watchPrinter(elapsedMs, printer.isMoving(), !hasRoomToPrint(unit.printer))) printer.releaseTill()
  }
}
