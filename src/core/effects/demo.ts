import { abandonCommand } from "../decode/decoder"
import { beforeNextByte } from "../decode/state"
import { clearScreen } from "../screen/cursor"
import type { Unit } from "../unit/unit"

/** Stored messages, layers and macros all end alike: the host's next byte finds a clear screen. */
export function clearOnNextByte(unit: Unit): void {
  beforeNextByte(unit, endDemo)
}

function endDemo(unit: Unit): void {
  // A macro may have been halfway through a command.
  abandonCommand(unit.decoder)
  clearScreen(unit.screen)
}
