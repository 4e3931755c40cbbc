// Finds the till's rate, and notices when it has changed.
//
// While a rate is on trial, `listen` takes the place of the channel's own `read`. A locked rate is tried again in
// the till's pauses, by the first few bytes that follow; all the rest take the usual road.
import { enqueue } from "../../core/bytes/queue"
import { abandonCommand } from "../../core/decode/state"
import { Route } from "../../core/printer/printer"
import { AUTOMATIC_BAUD } from "../../core/settings/layout"
import type { LineSettings } from "../../core/settings/line-settings"
import { applySettings, installLine } from "../../core/settings/record"
import { reset } from "../../core/unit/reset"
import type { Unit } from "../../core/unit/unit"
import { type Channel, FIFO_SIZE, type Read, Received } from "../../drivers/channel"
import type { Parts } from "../loop"
import { forget, looksLike7E1 } from "./evidence"
import { mayBe8O1 } from "./odd-parity"
import { FASTEST, nextRate, shortestPulse } from "./rates"
import { createTrial, judgeBatch, judgeBurst, SAMPLE_BYTES, Trust, Verdict } from "./trial"

/** Silence that ends a burst. It outlasts the 16 ms by which a USB adapter may break one up. */
const PAUSE_MS = 20
/** How long to wait for a till that never pauses. */
const PATIENCE_MS = 1000

/** Returns a chore, to be run a few times a second. */
export function openAutoBaud({ unit, host, millis }: Parts, useRead: (read: Read) => void): (nowMs: number) => void {
  const { input } = host
  const channel = host.channel as Channel
  const { read, waiting: countWaiting, take, checkErrors } = channel
  const isRemembered = unit.settings.record[AUTOMATIC_BAUD] === 1
  const trial = createTrial(unit.settings.findsBaud ? (isRemembered ? Trust.Remembered : Trust.Guess) : Trust.Locked)
  const { held, evidence } = trial
  let tried: number[] = []
  /** The line that was last given up while locked. */
  let lost: LineSettings | undefined
  let isListening = false
  /** The burst under way began to be received as 8N1, and turned out to be 7E1. */
  let hasParityBits = false
  let inBurst = false
  let heardAtMs = 0
  let leftWaiting = 0
  let skipsUntilMs = 0

  const use = (next: Read): void => {
    isListening = next !== read
    host.read = next
    useRead(next)
  }

  const release = (): void => {
    const { bytes, count } = held
    if (!count) return
    if (hasParityBits) for (let at = 0; at < count; at++) bytes.setAt(at, "u8", bytes[at] & 0x7f)
    enqueue(input, bytes, 0, count)
    held.count = 0
  }

  const beginTrial = (trust: Trust, line: LineSettings): void => {
    applySettings(unit, line)
    host.line = unit.settings.line
    channel.isRateOnTrial = inBurst || trust !== Trust.Locked
    trial.trust = trust
    trial.doubt = 0
    trial.sound = 0
    forget(evidence)
    use(listen)
  }

  const lock = async (): Promise<void> => {
    const { baud, format } = host.line
    const is7E1 = format === "8N1" && looksLike7E1(evidence, 0)
    const line: LineSettings = is7E1 ? { baud, format: "7E1" } : host.line
    if (is7E1) await channel.setFormat("7E1")
    if (is7E1 || trial.trust === Trust.Guess) installLine(unit, line, true)
    if (lost && (lost.baud !== baud || lost.format !== line.format)) clearGarbage(unit)
    tried = []
    beginTrial(Trust.Locked, line)
    // The rest of a message is no message, and the rest of a receipt must not be shown.
    if (trial.joinedLate || trial.hasError) {
      held.count = 0
      skipsUntilMs = millis() + PATIENCE_MS
    }
    hasParityBits = is7E1
    release()
  }

  const moveOn = async (): Promise<void> => {
    const { baud, format } = host.line
    if (trial.trust === Trust.Locked) lost = host.line
    if (baud === FASTEST) tried = []
    const pulse = shortestPulse(held)
    const wasFound = format === "7E1" || (format === "8O1" && unit.settings.configured.line?.format !== format)
    const line: LineSettings =
      format === "8N1" && pulse === 1 && mayBe8O1(held)
        ? { baud, format: "8O1" }
        : { baud: nextRate(tried, baud, pulse), format: wasFound ? "8N1" : format }
    await channel.setLine(line)
    // What is in the FIFO was heard at the old rate.
    held.count = 0
    await read(held)
    held.count = 0
    trial.hasError = false
    trial.joinedLate = true
    beginTrial(Trust.Guess, line)
  }

  const standDown = (): void => {
    trial.trust = Trust.Locked
    channel.isRateOnTrial = false
    release()
    use(read)
  }

  const obey = async (verdict: Verdict): Promise<void> => {
    // The installer may have fixed the rate meanwhile.
    if (!unit.settings.findsBaud) standDown()
    else if (verdict === Verdict.Pass) release()
    else if (verdict === Verdict.Drop) held.count = 0
    else if (verdict === Verdict.Wrong) await moveOn()
    else if (verdict === Verdict.Right) {
      if (trial.trust !== Trust.Locked) return await lock()
      // At the highest rate, the judging, a collection and the rest of the turn outlast the FIFO.
      if (!input.count) await read(held)
      standDown()
    }
  }

  const beginBurst = (): void => {
    inBurst = false
    channel.isRateOnTrial = trial.trust !== Trust.Locked
    hasParityBits = false
    skipsUntilMs = 0
    trial.hasError = false
    trial.joinedLate = false
    trial.sound = 0
    if (trial.trust === Trust.Locked) forget(evidence)
  }

  const listen: Read = async () => {
    const waiting = await countWaiting()
    if (waiting === 0 || waiting > FIFO_SIZE) {
      if (inBurst && millis() - heardAtMs >= PAUSE_MS) {
        await obey(judgeBurst(trial))
        beginBurst()
      }
      return 0
    }
    const start = held.count
    // At the highest rate a second batch would end later than the message, so a sample stays in the FIFO while it grows.
    const isOpening = !start && waiting < SAMPLE_BYTES && trial.trust === Trust.Locked
    if (isOpening && waiting !== leftWaiting && host.line.baud === FASTEST) {
      leftWaiting = waiting
      return waiting
    }
    leftWaiting = 0
    inBurst = true
    channel.isRateOnTrial = true
    heardAtMs = millis()
    if (input.capacity - input.count < start + waiting) return waiting
    // The flag is read after the level, so it covers every byte that is taken.
    const status = await checkErrors()
    await take(held, waiting)
    if (heardAtMs < skipsUntilMs) held.count = 0
    else {
      const verdict = judgeBatch(trial, start, (status & Received.BadByte) !== 0)
      if (verdict !== Verdict.Open) await obey(verdict)
    }
    return waiting
  }

  if (trial.trust !== Trust.Locked) beginTrial(trial.trust, host.line)
  return nowMs => {
    // A receipt at the highest rate leaves no time for a trial.
    const isOverdue = nowMs - heardAtMs >= PATIENCE_MS && unit.printer.route === Route.Display
    const isDue = isOverdue || nowMs - host.activeAtMs >= PAUSE_MS
    if (isListening || !isDue || !unit.settings.findsBaud) return
    beginBurst()
    use(listen)
  }
}

/** Some may have got through before the old rate was given up. */
function clearGarbage(unit: Unit): void {
  abandonCommand(unit.decoder)
  unit.printer.route = Route.Display
  reset(unit)
}
