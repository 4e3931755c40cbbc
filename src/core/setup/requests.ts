// What the unit does for `polekit setup`. It copies chunks of the settings record, and leaves their meaning to the desktop.
import { Buffer } from "../bytes/buffer"
import { type Decoding, reply } from "../decode/state"
import { INSTALLED_PROFILE, SETTINGS_SIZE, SETTINGS_VERSION, storedProfile, VERSION } from "../settings/layout"
import { editSettings, mendRecord } from "../settings/record"
import type { Unit } from "../unit/unit"
import {
  CHECKSUM_SIZE,
  CHUNK_NUMBER,
  CHUNK_SIZE,
  checksum,
  encodePacket,
  HEADER_SIZE,
  Outcome,
  PROTOCOL_VERSION,
  Request,
} from "./packet"

export interface Transfer {
  /** The chunks written so far, by number. They are kept apart, since a worn heap may have no room for a whole record. */
  draft?: Buffer[]
  /** A commit has changed the record, and is yet to be answered. */
  committed?: boolean
}

function answer(unit: Decoding, head: Buffer, tail: Buffer | string): void {
  const message = Buffer.alloc(head.length + tail.length)
  message.blitAt(0, head, 0, head.length)
  message.blitAt(head.length, tail, 0, tail.length)
  reply(unit, encodePacket(message))
}

export function report(unit: Unit, request: Request, outcome: Outcome): void {
  const { options } = unit
  const status = JSON.stringify([unit.profile.id, unit.settings.line, !!options.utf8, !!options.autoBaud])
  answer(unit, Buffer.from([request, 0, PROTOCOL_VERSION, SETTINGS_VERSION, outcome]), status)
}

export function obey(unit: Unit, transfer: Transfer, message: Buffer): void {
  const { record } = unit.settings
  const request = message[0]
  const start = message[CHUNK_NUMBER] * CHUNK_SIZE
  const length = message.length - HEADER_SIZE
  if (start >= SETTINGS_SIZE || length > CHUNK_SIZE) return
  const draft = transfer.draft ?? []
  transfer.draft = request === Request.Write ? draft : undefined
  if (request === Request.Commit && length === CHECKSUM_SIZE) {
    transfer.committed = commit(unit, draft, message.getAt(HEADER_SIZE, "i32"))
  } else if (request === Request.Write) {
    const chunk = Buffer.alloc(CHUNK_SIZE)
    chunk.blitAt(0, message, HEADER_SIZE, length)
    draft[message[CHUNK_NUMBER]] = chunk
    answer(unit, message.slice(0, HEADER_SIZE), "")
  } else if (request === Request.Read) {
    let end = start + CHUNK_SIZE
    while (end > start && !record[end - 1]) end--
    answer(unit, message.slice(0, HEADER_SIZE), record.slice(start, end))
  } else report(unit, Request.Hello, Outcome.Done)
}

function commit(unit: Unit, draft: Buffer[], sum: number): boolean {
  const chunkAt = (start: number): Buffer =>
    draft[start / CHUNK_SIZE] ?? unit.settings.record.slice(start, start + CHUNK_SIZE)
  let ownSum: number | undefined
  for (let start = 0; start < SETTINGS_SIZE; start += CHUNK_SIZE) ownSum = checksum(chunkAt(start), CHUNK_SIZE, ownSum)
  const first = chunkAt(0)
  const profile = storedProfile(first, INSTALLED_PROFILE)
  // A record of another version would be obeyed now, and then never saved.
  const isSound = sum === ownSum && first[VERSION] === SETTINGS_VERSION
  if (!isSound) report(unit, Request.Commit, Outcome.WrongChecksum)
  else if (profile && !unit.findProfile(profile)) report(unit, Request.Commit, Outcome.NoSuchProfile)
  else {
    const record = editSettings(unit.settings)
    for (let start = 0; start < SETTINGS_SIZE; start += CHUNK_SIZE) record.blitAt(start, chunkAt(start), 0, CHUNK_SIZE)
    mendRecord(record)
    return true
  }
  return false
}
