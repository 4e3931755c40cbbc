import type { createImageCounter } from "../core/printer/receipt-images"
import type { FindProfile } from "../core/unit/profile"
import type { OpenPanels } from "../drivers/panel"
import type { openAutoBaud } from "./auto-baud/auto-baud"
import type { OpenMenu } from "./menu"
import type { OpenRealTime, openPrinter } from "./printer-port"
import type { followSwitches } from "./switches"

/** The code that an image holds only if its `devs.json` calls for it. The firmware names none of it. */
export interface Included {
  readonly findProfile: FindProfile
  /** One panel driver with its font, or else one encoder. */
  readonly openPanels: OpenPanels
  readonly createImageCounter?: typeof createImageCounter
  readonly openPrinter?: typeof openPrinter
  readonly openRealTime?: OpenRealTime
  readonly openAutoBaud?: typeof openAutoBaud
  readonly followSwitches?: typeof followSwitches
  readonly openMenu?: OpenMenu
}
