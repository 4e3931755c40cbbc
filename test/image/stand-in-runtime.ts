// Files shaped like DeviceScript's runtimes, made with its compiler's own board data and file writers.
import { createHash } from "node:crypto"
import { loadToolchain } from "../../image/compiler/toolchain"

// biome-ignore lint/suspicious/noExplicitAny: the compiler's module has no types
export const compiler = loadToolchain().compiler() as any

export function upstream(boardId) {
  const { boards, archs } = compiler.resolveBuildConfig({})
  return { board: boards[boardId], arch: archs[boards[boardId].archId] }
}

/** Repeatable bytes that do not compress. */
export const noise = length => createHash("shake128", { outputLength: length }).digest()

function espApplication() {
  const header = Buffer.alloc(24)
  header.set([0xe9, 2])
  header[23] = 1
  const segments = [30_000, 9_004].map(length => {
    const head = Buffer.alloc(8)
    head.writeUInt32LE(length, 4)
    return Buffer.concat([head, noise(length)])
  })
  const body = Buffer.concat([header, ...segments])
  const padded = Buffer.concat([body], (body.length | 15) + 1)
  return Buffer.concat([padded, createHash("sha256").update(padded).digest()])
}

export function standInRuntime(boardId, changes = {}): Buffer {
  const { board, arch } = upstream(boardId)
  const description = compiler.serializeDcfg(compiler.jsonToDcfg({ ...board, ...changes }, true))
  // Its hash of the settings that need a restart, which the runtime heeds only in a program.
  description.fill(0, 16, 24)
  if (arch.uf2Align) {
    const file = new compiler.UF2File(0xe48bff56)
    file.writeBytes(0x1000_0000, noise(8192))
    file.writeBytes(Number(arch.dcfgOffset), description)
    return Buffer.from(file.serialize())
  }
  const flash = Buffer.concat([Buffer.alloc(0x10000, 0xff), espApplication()])
  flash.set(noise(2000), Number(arch.binFlashOffset))
  flash.set(description, Number(arch.dcfgOffset))
  return flash.subarray(Number(arch.binFlashOffset))
}
