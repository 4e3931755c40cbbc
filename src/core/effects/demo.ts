import { abandonCommand, beforeNextByte, type Decoding } from "../decode/state"
import { clearScreen } from "../screen/cursor"

/** Stored messages, layers and macros all end alike: the host's next byte finds a clear screen. */
export function clearOnNextByte(unit: Decoding): void {
  beforeNextByte(unit.decoder, () => {
    // A macro may have been halfway through a command.
    abandonCommand(unit.decoder)
    clearScreen(unit.screen)
  })
}
