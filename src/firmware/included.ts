import type { createImageCounter } from "../core/printer/receipt-images"
import type { FindProfile } from "../core/unit/profile"
import type { OpenPanels } from "../drivers/panel"
import type { openAutoBaud } from "./auto-baud/auto-baud"
import type { OpenMenu } from "./menu"
import type { openRealTime } from "./real-time"
import type { followSwitches } from "./switches"

/** The code that an image holds only if its `devs.json` calls for it. The firmware names none of it. */
export interface Included {
  readonly findProfile: FindProfile
  /** The panel drivers with their font, or else one encoder. */
  readonly openPanels: OpenPanels
  readonly createImageCounter?: typeof createImageCounter
  readonly openRealTime?: typeof openRealTime
  readonly openAutoBaud?: typeof openAutoBaud
  readonly followSwitches?: typeof followSwitches
  readonly openMenu?: OpenMenu
}
