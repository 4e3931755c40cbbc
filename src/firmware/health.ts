// Looks after the UART and the printer, neither of which can say that it has failed.
import { showAlert } from "../core/screen/sides"
import { setUpHostPort } from "./host-port"
import type { Loop, Parts } from "./loop"
import type { Printer } from "./printer-port"

/** Noise from an empty socket passes one check in 16. */
const PROVING_CHECKS = 6

/** Sets both ports up, and returns a chore to be run a few times a second. */
export async function openHealth(
  { unit, host, pacer }: Parts,
  printer: Printer,
  useRead: Loop["useRead"],
): Promise<(elapsedMs: number) => Promise<void>> {
  const { channel } = host
  const { isSetUp } = channel

  const setUp = async (): Promise<void> => {
    await channel.calibrate(pacer.rest)
    await setUpHostPort(host, printer.isFitted)
    await printer.setUp()
    let passed = 0
    while (passed < PROVING_CHECKS && (await isSetUp())) passed++
    host.isMissing = passed < PROVING_CHECKS
    useRead(host.read)
  }

  await setUp()
  return async elapsedMs => {
    // By an erratum one reading may be wrong, and setting up empties the FIFOs.
    if (host.isMissing || !((await isSetUp()) || (await isSetUp()))) {
      if (!host.isMissing) unit.faults.uartResets++
      await setUp()
    }
    // An overrun just after the last look at the status would hold IRQ low.
    if (!host.isMissing && !channel.irq.value) await channel.checkErrors()
    if (host.isMissing) showAlert(unit.sides, "No SC16IS752 UART", "Check its wiring")
    else await printer.watch(elapsedMs)
  }
}
