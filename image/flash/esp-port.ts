import type { Board } from "../../boards/board"
import { UserError } from "../../common/user-error"
import type { SerialBinding, UsbIds } from "./web-serial"

export interface EspPort extends UsbIds {
  readonly path: string
}

async function listPorts(binding: SerialBinding): Promise<EspPort[]> {
  const fromHex = (id?: string): number | undefined => (id ? Number.parseInt(id, 16) : undefined)
  // Listing needs udevadm on Linux. Without it, a port can still be named.
  const ports = await binding.list().catch(() => [])
  return ports.map(port => ({
    path: port.path,
    usbVendorId: fromHex(port.vendorId),
    usbProductId: fromHex(port.productId),
  }))
}

/** The port that the user names, or else the only one whose USB chip is of a make that this board carries. */
export async function findEspPort(binding: SerialBinding, board: Board, path?: string): Promise<EspPort> {
  const ports = await listPorts(binding)
  // The USB ids choose the way of resetting the chip, so a named port is looked up too.
  if (path !== undefined) return ports.find(port => port.path === path) ?? { path }

  const likely = ports.filter(({ usbVendorId }) => board.usbSerialVendors.some(vendor => vendor === usbVendorId))
  if (likely.length === 1) return likely[0]
  if (likely.length > 1) {
    const paths = likely.map(port => port.path).join(", ")
    throw new UserError(`Several ports could be the ${board.name}: ${paths}. Choose one with --to.`)
  }
  throw new UserError(`No ${board.name} is connected. Plug it in with a data cable, or name its serial port with --to.`)
}
