// Any panel, for the desktop. An image names its own bus and controller, so that the compiler drops the others.
import type { Hardware } from "../hardware"
import type { Panel } from "../panel"
import type { PanelBusWiring, Wiring } from "../wiring"
import { openBackpack } from "./buses/backpack"
import type { OpenBus } from "./buses/bus"
import { openParallelBus } from "./buses/parallel-bus"
import { openSerialBus } from "./buses/serial-bus"
import { openShiftRegister } from "./buses/shift-register"
import { panelOpener } from "./character-panel"
import * as controllers from "./controllers"

const BUSES: { [Type in PanelBusWiring["type"]]: OpenBus<Type> } = {
  parallel: openParallelBus,
  "74hc595": openShiftRegister,
  serial: openSerialBus,
  pcf8574: openBackpack,
}

export type ControllerName = keyof typeof controllers

export function openPanels(hardware: Hardware, wiring: Wiring): Panel[] {
  const [{ bus, controller }] = wiring.panels
  return panelOpener(BUSES[bus.type] as OpenBus, { ...controllers }[controller as ControllerName])(hardware, wiring)
}
