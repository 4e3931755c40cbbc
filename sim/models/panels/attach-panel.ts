import type { PanelBusWiring, Wiring } from "../../../src/drivers/wiring"
import type { Circuit } from "../circuit"
import { type Connection, connectBackpack, connectParallel, connectSerial, connectShiftRegister } from "./connections"
import { Controller } from "./controller"
import { DATASHEETS } from "./datasheets"
import { PanelModel } from "./panel-model"

/** As a PCF8574 and a PCF8574A come from the factory. */
const BACKPACK_ADDRESSES = [0x27, 0x3f]

function connect(circuit: Circuit, controller: Controller, bus: PanelBusWiring, address: number): Connection {
  if (bus.type === "parallel") return connectParallel(circuit, controller, bus)
  if (bus.type === "74hc595") return connectShiftRegister(circuit, controller, bus.latch)
  if (bus.type === "serial") return connectSerial(circuit, controller, bus.strobe)
  return connectBackpack(circuit, controller, bus.layout, address)
}

/** Puts the model of one side's panel on the circuit. */
export function attachPanel(
  circuit: Circuit,
  wiring: Wiring,
  side: number,
  backpackAddress: number = BACKPACK_ADDRESSES[side],
): PanelModel {
  const panel = wiring.panels[side]
  const controller = new Controller(circuit, DATASHEETS[panel.controller as keyof typeof DATASHEETS])
  const connection = connect(circuit, controller, panel.bus, backpackAddress)
  circuit.chips.push(connection)
  return new PanelModel(controller, connection, panel.rom)
}
export type { PanelModel }
