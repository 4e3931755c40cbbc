// The counts of bytes in words: under the screen, in the terminal and on the page, and as the simulator stops.
import type { Losses, Traffic } from "./scene"
import { countOfBytes } from "./still-picture"

export interface Status extends Traffic {
  isDemo: boolean
  isTillHeld: boolean
}

export function describeTraffic({ received, printed, replied, isDemo }: Status): string {
  if (isDemo) return "This is a demo sale. It gives way to the first till."
  if (received === 0) return "Waiting for a till."
  return `Received ${countOfBytes(received)}, printed ${printed}, replied ${replied}.`
}

/** Empty while all is well. */
export function describeTrouble({ held, lost, isTillHeld }: Status): string {
  const troubles = [
    held > 0 && `${countOfBytes(held)} waiting for the printer.`,
    isTillHeld && "The till is held back.",
    lost > 0 && `${countOfBytes(lost)} lost.`,
  ]
  return troubles.filter(Boolean).join(" ")
}

export function describeLosses({ unprinted, discarded, untaken, dropped }: Losses): string[] {
  const lines = [
    unprinted > 0 && `The printer had yet to take ${countOfBytes(unprinted)}.`,
    discarded > 0 && `The printer stalled, so the unit discarded ${countOfBytes(discarded)} for it.`,
    untaken > 0 && `The tills were held back, with at least ${countOfBytes(untaken)} that the unit never took.`,
    dropped > 0 && `${countOfBytes(dropped)} from the tills found no power or no room, and got lost.`,
  ]
  return lines.filter(line => line !== false)
}
