// An RP2040's runtime looks for the end of a transfer and then sleeps. An end that falls between the two is slept
// through, for up to 10 ms, and where that gap lies moves with every miss in the flash cache. But the runtime looks
// only once no fiber can run. So a second fiber runs until the transfer is over, which a slower processor only helps.
import * as ds from "@devicescript/core"

/** The way to the runtime's look with no turn of the loop, and each turn: 15% under what they take with no cache miss. */
const WAKING_MICROS = 32
const TURN_MICROS = 16

type Startable = (() => Promise<void>) & { start(): { resume(value: number): void } }

async function stayBusy(): Promise<void> {
  for (;;) for (let left = await ds.suspend<number>(); left > WAKING_MICROS; ) left -= TURN_MICROS
}

/** Returns `Hardware.outlastTransfer`, which works once the program has yielded. */
export function openSleepGuard(): (micros: number) => void {
  return (stayBusy as Startable).start().resume
}
