import type { Board } from "../boards/board"
import { MOST_IMAGE_BYTES, readWhole } from "../common/files/read-whole"
import { say } from "../common/terminal/messages"
import { orUserError, UserError } from "../common/user-error"
import { checkBootDrive, copyToBootDrive, findBootDrive } from "../image/flash/boot-drive"
import { findEspPort } from "../image/flash/esp-port"
import { inspectImage } from "../image/formats/inspect-image"
import { parseArguments } from "./arguments"
import { BUILD_FLAGS, buildImage, chooseUnit } from "./unit-to-build"

const USAGE = {
  command: "flash",
  summary: "Puts FILE on a board, or without FILE builds devs.json first. Plug a Pico in with BOOTSEL held.",
  operands: ["[FILE]"],
  flags: {
    to: { value: "PATH", help: "the Pico's drive or the ESP32's serial port (default: the only one there is)" },
    ...BUILD_FLAGS,
  },
  examples: ["polekit flash", "polekit flash polekit-esp32_devkit_c-0x1000.bin --to /dev/ttyUSB0"],
} as const

interface Target {
  path: string
  write(image: Uint8Array): Promise<void>
}

async function findTarget(board: Board, to?: string): Promise<Target> {
  if (board.chip.imageFormat === "uf2") {
    const path = to ?? findBootDrive(process.platform, "/")
    checkBootDrive(path)
    return { path, write: image => copyToBootDrive(path, image) }
  }
  // Loaded only here, so that flashing a Pico does not depend on serialport's native code.
  const [{ SerialPort }, { flashEsp }] = await Promise.all([import("serialport"), import("../image/flash/esp-loader")])
  const port = await findEspPort(SerialPort.binding, board, to)
  return { path: port.path, write: image => flashEsp(SerialPort.binding, port, board, image) }
}

function readImage(path: string): { board: Board; image: Uint8Array } {
  const wayOut = 'Make an image with "polekit build".'
  const image = orUserError(() => readWhole(path, MOST_IMAGE_BYTES), `Cannot read ${path}`, wayOut)
  const found = inspectImage(image)
  if ("fault" in found) throw new UserError(`${path} ${found.fault}. ${wayOut}`)
  if (!found.hasProgram) throw new UserError(`${path} holds a runtime but no program. ${wayOut}`)
  return { board: found.board, image }
}

/** The board is looked for first, so that nobody waits for a build only to hear that it is unplugged. */
async function flash(board: Board, to: string | undefined, image: () => Promise<Uint8Array>): Promise<void> {
  const target = await findTarget(board, to)
  await target.write(await image())
  say(`Flashed the ${board.name} at ${target.path}`)
}

export async function run(args: string[]): Promise<void> {
  const { flags, operands } = parseArguments(args, USAGE)
  if (operands.length === 0) {
    const unit = chooseUnit(flags)
    return flash(unit.board, flags.to, () => buildImage(unit, flags.runtime))
  }
  const needless = Object.keys(BUILD_FLAGS).find(name => name in flags)
  if (needless)
    throw new UserError(`--${needless} is for building, and ${operands[0]} is built. Leave out one or the other.`)
  const { board, image } = readImage(operands[0])
  return flash(board, flags.to, async () => image)
}
