// What the set-up channel is sent. Random bytes would never pass its checksums, so sound packets are made first.
import { requestsThatWrite } from "../../client/setup/client"
import { Buffer as CoreBuffer } from "../../src/core/bytes/buffer"
import { SETTINGS_SIZE } from "../../src/core/settings/layout"
import { CHECKSUM_SIZE, CHUNK_SIZE, encodePacket, PREAMBLE, Request } from "../../src/core/setup/packet"
import type { Random } from "../random"
import { mutateBytes } from "./bytes"

const CHUNK_COUNT = SETTINGS_SIZE / CHUNK_SIZE

const packetOf = (message: number[]): Uint8Array => new Uint8Array(encodePacket(CoreBuffer.from(message)))

export const packetsThatInstall = (record: Uint8Array): Uint8Array[] => requestsThatWrite(record).map(packetOf)

export function somePacket(random: Random): Uint8Array {
  const length = random.pick([0, CHECKSUM_SIZE, CHUNK_SIZE, random.below(CHUNK_SIZE + 20)])
  return packetOf([random.below(Request.Commit + 2), random.below(CHUNK_COUNT + 2), ...random.bytes(length)])
}

export function mutatePieces(random: Random, pieces: Uint8Array[]): Uint8Array[] {
  const at = random.below(pieces.length)
  const piece = pieces[at] ?? somePacket(random)
  const cut = random.below(piece.length)
  return random.pick([
    () =>
      pieces.toSpliced(
        at,
        1,
        mutateBytes(random, piece, () => Array.from(PREAMBLE)),
      ),
    () => pieces.toSpliced(at, 1, piece.subarray(0, cut), piece.subarray(cut)),
    () => pieces.toSpliced(at, 0, somePacket(random)),
    () => pieces.toSpliced(at, random.size(pieces.length)),
  ])()
}
