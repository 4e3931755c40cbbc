// Any panel, for the desktop. An image names the one bus that it has, so that the compiler drops the others.
import type { Hardware } from "../hardware"
import type { Panel } from "../panel"
import type { PanelBusWiring, Wiring } from "../wiring"
import { openBackpack } from "./backpack"
import type { OpenBus } from "./bus"
import { openCharacterPanel } from "./character-panel"
import { openParallelBus } from "./parallel-bus"
import { openSerialBus } from "./serial-bus"
import { openShiftRegister } from "./shift-register"

const BUSES: { [Type in PanelBusWiring["type"]]: OpenBus<Type> } = {
  parallel: openParallelBus,
  "74hc595": openShiftRegister,
  serial: openSerialBus,
  pcf8574: openBackpack,
}

export function openPanel(hardware: Hardware, wiring: Wiring, side: number): Panel {
  const panel = wiring.panels[side]
  return openCharacterPanel((BUSES[panel.bus.type] as OpenBus)(hardware, panel.bus, wiring, side), panel)
}

export function openPanels(hardware: Hardware, wiring: Wiring): Panel[] {
  return wiring.panels.map((_, side) => openPanel(hardware, wiring, side))
}
