// The desktop's half of the conversation: one request at a time, each sent again if its answer does not come.
import { UserError } from "../../common/user-error"
import { Buffer as DeviceBuffer } from "../../src/core/bytes/buffer"
import { SETTINGS_SIZE, SETTINGS_VERSION } from "../../src/core/settings/layout"
import type { LineSettings } from "../../src/core/settings/line-settings"
import * as format from "../../src/core/setup/packet"
import { CHUNK_SIZE, checksum, decodePacket, encodePacket, Outcome, Request } from "../../src/core/setup/packet"

/** A line to a unit, on the real clock or a model's. */
export interface Wire {
  readonly baud: number
  send(bytes: Uint8Array): Promise<void>
  /** Lets time pass until `isDone`, which is shown what has come since the last `send`, or for `ms` at most. */
  wait(ms: number, isDone: (received: Buffer) => boolean): Promise<void>
}

/** What is in force on the unit, from whichever source. */
export interface Status {
  profile: string
  line: LineSettings
  utf8: boolean
  canFindBaud: boolean
}

/** The unit's pause, and the quarter of a second that a board may take to notice it. */
const PAUSE_BEFORE_MS = 600
/** Beyond the time on the wire. It is also the pause before the next try. */
const ANSWER_MS = 700
/** A save of everything with a compaction of the slowest flash. */
const SAVE_MS = 8000
const TRIES = 3
/** A unit with automatic baud may need two of them to find the rate. */
const FIRST_TRIES = 4
const LONGEST_BYTE_BITS = 11
/** A port that is set to 8N1 reads a seven-bit unit's parity as an eighth bit. */
const SEVEN_BITS = 0x7f

const CHUNKS = [...Array(SETTINGS_SIZE / CHUNK_SIZE).keys()]
const UNCHANGED = "Nothing was changed."

const chunkOf = (record: Uint8Array, chunk: number): Uint8Array =>
  record.subarray(chunk * CHUNK_SIZE, (chunk + 1) * CHUNK_SIZE)

/** The printer's status bytes and late answers to an earlier try may come before it. */
function findAnswer(received: Buffer, header: number[]): Buffer | undefined {
  const bytes = Buffer.from(received.map(byte => byte & SEVEN_BITS))
  const preamble = new Uint8Array(format.PREAMBLE)
  for (let start = bytes.indexOf(preamble); start >= 0; start = bytes.indexOf(preamble, start + 1)) {
    const packet = bytes.subarray(start, bytes.indexOf(format.PACKET_END, start) + 1)
    const message = decodePacket(DeviceBuffer.from(packet), packet.length)
    if (message && header.every((byte, at) => message[at] === byte))
      return Buffer.from(message).subarray(format.HEADER_SIZE)
  }
  return undefined
}

async function ask(wire: Wire, message: number[], tries: number, waitMs = ANSWER_MS): Promise<Buffer | undefined> {
  const packet = new Uint8Array(encodePacket(DeviceBuffer.from(message)))
  const onWireMs = ((packet.length + format.PACKET_LIMIT) * LONGEST_BYTE_BITS * 1000) / wire.baud
  let answer: Buffer | undefined
  for (let left = tries; left > 0 && !answer; left--) {
    await wire.send(packet)
    await wire.wait(onWireMs + waitMs, received => {
      answer = findAnswer(received, message.slice(0, format.HEADER_SIZE))
      return answer !== undefined
    })
  }
  return answer
}

async function insist(wire: Wire, message: number[]): Promise<Buffer> {
  const answer = await ask(wire, message, TRIES)
  if (answer) return answer
  throw new UserError(`The unit stopped answering. ${UNCHANGED} Check its cable and power, and try again.`)
}

const REFUSALS: Record<number, string> = {
  [Outcome.NotSaved]:
    "The unit could not save to its flash, so the settings last only until power-off. Flash it again.",
  [Outcome.WrongChecksum]: `The transfer was disturbed. ${UNCHANGED} Stop whatever else uses the line, and try again.`,
  [Outcome.NoSuchProfile]: `The unit's image lacks that profile. ${UNCHANGED} Add its product to "families" in devs.json, and flash.`,
}

function readReport([protocol, layout, outcome, ...text]: Buffer): Status {
  if (protocol > format.PROTOCOL_VERSION || layout > SETTINGS_VERSION) {
    throw new UserError("The unit's firmware is newer than this polekit. Update polekit.")
  }
  if (outcome !== Outcome.Done) throw new UserError(REFUSALS[outcome])
  const [profile, line, utf8, canFindBaud] = JSON.parse(String.fromCharCode(...text))
  return { profile, line, utf8, canFindBaud }
}

/** Undefined if no unit answers. */
export async function greet(wire: Wire, tries: number = FIRST_TRIES): Promise<Status | undefined> {
  await wire.wait(PAUSE_BEFORE_MS, () => false)
  const answer = await ask(wire, [Request.Hello, 0], tries)
  return answer && readReport(answer)
}

export async function readRecord(wire: Wire): Promise<Uint8Array> {
  const record = new Uint8Array(SETTINGS_SIZE)
  for (const chunk of CHUNKS) chunkOf(record, chunk).set(await insist(wire, [Request.Read, chunk]))
  return record
}

/** The requests for the chunks that differ from `held`, and last the commit. */
export function requestsThatWrite(record: Uint8Array, held?: Uint8Array): number[][] {
  const changed = CHUNKS.filter(chunk => !held || Buffer.compare(chunkOf(record, chunk), chunkOf(held, chunk)))
  const trimmed = (bytes: Uint8Array): Uint8Array => bytes.subarray(0, bytes.findLastIndex(Boolean) + 1)
  const writes = changed.map(chunk => [Request.Write, chunk, ...trimmed(chunkOf(record, chunk))])
  const sum = Buffer.alloc(format.CHECKSUM_SIZE)
  sum.writeInt32LE(checksum(DeviceBuffer.from(record), SETTINGS_SIZE))
  return [...writes, [Request.Commit, 0, ...sum]]
}

/** Resolves once the unit has saved the record and restarted with it. */
export async function writeRecord(wire: Wire, held: Uint8Array, record: Uint8Array): Promise<Status> {
  const requests = requestsThatWrite(record, held)
  for (const write of requests.slice(0, -1)) await insist(wire, write)
  // Only once: a unit whose answer was lost may be at another baud rate by now.
  const answer = await ask(wire, requests[requests.length - 1], 1, SAVE_MS)
  if (!answer) {
    throw new UserError(
      'The unit did not confirm. It has either all the old settings or all the new: "show" says which.',
    )
  }
  return readReport(answer)
}
