// Judges one rate by the bytes that arrive at it, which wait here until they are known to be the till's.
import { createQueue, type Queue } from "../../core/bytes/queue"
import { nextControl } from "../../core/charset/text-run"
import { FIFO_SIZE } from "../../drivers/channel"
import { createEvidence, type Evidence, edgesOf, forget, looksLike7E1, NEW_BYTE_POINTS, weigh } from "./evidence"
import { FEWEST_TO_MEASURE, shortestPulse } from "./rates"

/** Held bytes get a verdict once there are this many. */
const LONGEST_HOLD = 96
/** A trusted rate is left alone after this many bytes without an error. */
export const SAMPLE_BYTES = 12
/** A receiver that is out of step can stay so, with no error, through a row of spaces. */
const SETTLING_BYTES = 24
const PROOF_POINTS = 6 * NEW_BYTE_POINTS
const CONFIRMING_POINTS = NEW_BYTE_POINTS + 3
/** At a wrong rate, the idle line after a burst nearly always sets its last byte's high bits. */
const ENDING_POINTS = 2 * NEW_BYTE_POINTS
const FORMAT_PROOF_POINTS = 8 * NEW_BYTE_POINTS
const FORMAT_DOUBT_POINTS = 4 * NEW_BYTE_POINTS

/** A locked rate is given up at six errors, or three FIFOs that each have some, with no sound sample between them. */
const DOUBT_LIMIT = 12
const ERROR_DOUBT = 2
const LONG_BATCH_DOUBT = 4
const LONG_BATCH = 8
const FORMAT_DOUBT = DOUBT_LIMIT / 2
/** A much faster till's burst makes only a few bytes. It ends within the last, whose high bits the idle line then sets. */
const STUB_BYTES = 4
/** Low enough for seven data bits too. */
const STUB_END = 0x7c

export enum Trust {
  Guess,
  /** It was right before the power went. */
  Remembered,
  Locked,
}

export enum Verdict {
  /** Go on holding the bytes. */
  Open,
  Pass,
  Drop,
  /** The bytes pass, and so may those that follow. */
  Right,
  Wrong,
}

export interface Trial {
  trust: Trust
  doubt: number
  /** Bytes of this burst since its last error. */
  sound: number
  /** Of the burst under way: whether it has had an error, and whether its first bytes were missed. */
  hasError: boolean
  joinedLate: boolean
  readonly held: Queue
  readonly evidence: Evidence
}

export function createTrial(trust: Trust): Trial {
  const held = createQueue(LONGEST_HOLD + FIFO_SIZE)
  return { trust, doubt: 0, sound: 0, hasError: false, joinedLate: false, held, evidence: createEvidence() }
}

/** For the held bytes from `start` on. The UART says only whether there is an error somewhere among them. */
export function judgeBatch(trial: Trial, start: number, hasError: boolean): Verdict {
  const { held, trust } = trial
  const { count } = held
  if (hasError) {
    trial.doubt += count - start >= LONG_BATCH ? LONG_BATCH_DOUBT : ERROR_DOUBT
    trial.sound = 0
    trial.hasError = true
    forget(trial.evidence)
    const mayMeasure = count >= FEWEST_TO_MEASURE && (count >= LONGEST_HOLD || !mayBeOutOfStep(trial))
    if (trial.doubt >= DOUBT_LIMIT && mayMeasure) return Verdict.Wrong
  } else {
    weighBatch(trial, start)
    if (trust === Trust.Locked) {
      if (trial.sound >= SAMPLE_BYTES) return judgeSample(trial, Verdict.Right)
    } else if (isProved(trial, trial.sound >= SAMPLE_BYTES)) return Verdict.Right
  }
  if (count < LONGEST_HOLD) return Verdict.Open
  if (trust === Trust.Locked) return Verdict.Pass
  trial.joinedLate = true
  return doubted(trial, 1, Verdict.Drop)
}

/** For a burst that has ended with no other verdict. */
export function judgeBurst(trial: Trial): Verdict {
  const { held, evidence, trust, hasError, sound } = trial
  const endsHigh = held.count > 0 && held.bytes[held.count - 1] >= STUB_END
  const isStub = sound <= STUB_BYTES && (endsHigh || evidence.hasHighByte)
  if (trust === Trust.Locked) {
    // One error spoils a byte of a message, and the rest is as good as it would be at a fixed rate. It may have been
    // counted twice, since the UART's flag also covers a byte that comes while a batch is taken.
    const isMessage = held.count > STUB_BYTES && trial.doubt <= 2 * LONG_BATCH_DOUBT
    if (hasError && !isMessage) return doubted(trial, 0, Verdict.Drop)
    if (isStub && !hasError) return doubted(trial, ERROR_DOUBT, Verdict.Pass)
    return sound > STUB_BYTES ? judgeSample(trial, Verdict.Pass) : Verdict.Pass
  }
  if (trial.joinedLate) {
    forget(evidence)
    if (hasError && !mayBeOutOfStep(trial)) return Verdict.Wrong
    trial.doubt = 0
    return Verdict.Drop
  }
  // A word can end in a high code too, but has single bits, which a slower till's bytes lack.
  const isGarbage = hasError || isStub || (endsHigh && !evidence.hasParityBit)
  if (!endsHigh) evidence.points += ENDING_POINTS
  // Held bytes lose their pauses, and only a pause keeps one bare amount from running into the next.
  const isBare = sound > 1 && nextControl(held.bytes, 0, held.count) === held.count
  if (!isGarbage) return isProved(trial, true) ? Verdict.Right : doubted(trial, 1, isBare ? Verdict.Drop : Verdict.Open)
  forget(evidence)
  if (trust === Trust.Guess && !isGlitch(held)) return Verdict.Wrong
  return doubted(trial, hasError ? ERROR_DOUBT : 2 * ERROR_DOUBT, Verdict.Drop)
}

/** One pulse, as when a till is switched on. */
function isGlitch({ bytes, count }: Queue): boolean {
  const edges = edgesOf(bytes[0])
  return count === 1 && (edges & (edges - 1)) === 0
}

/** Only as many are weighed as the verdict needs, since each takes longer than a byte at the highest rate. */
function weighBatch(trial: Trial, start: number): void {
  const { evidence, sound, trust } = trial
  const { bytes, count } = trial.held
  trial.sound += count - start
  if (trust === Trust.Locked) {
    const end = start + SAMPLE_BYTES - sound
    for (let at = start; (evidence.evenPoints >= 0 || !evidence.hasWitness) && at < count && at < end; at++)
      weigh(evidence, bytes[at])
  } else if (sound >= SETTLING_BYTES || !(trial.joinedLate || trial.hasError)) {
    for (let at = start; at < count && !isProved(trial, false); at++) weigh(evidence, bytes[at])
  }
}

/** A remembered rate needs less, once it has had a whole message or a sample. */
function isProved({ evidence, trust }: Trial, hasSample: boolean): boolean {
  if (evidence.evenPoints >= 0 && evidence.hasParityBit) return evidence.evenPoints >= FORMAT_PROOF_POINTS
  if (!evidence.hasWitness) return false
  if (hasSample && trust === Trust.Remembered) {
    return evidence.points >= (evidence.hasHighByte ? 2 * CONFIRMING_POINTS : CONFIRMING_POINTS)
  }
  // Bytes that all have even parity may be of either format.
  return evidence.points >= PROOF_POINTS && evidence.evenPoints < 0
}

/** Sound bytes at a locked rate clear all doubt, unless the till has gone over to 7E1. */
function judgeSample(trial: Trial, verdict: Verdict): Verdict {
  if (looksLike7E1(trial.evidence, FORMAT_DOUBT_POINTS)) return doubted(trial, FORMAT_DOUBT, verdict)
  if (trial.evidence.hasWitness) trial.doubt = 0
  return verdict
}

/** A receiver that joins a burst may take a data bit for a start bit, and so make errors at the right rate. */
function mayBeOutOfStep(trial: Trial): boolean {
  return trial.joinedLate && shortestPulse(trial.held) === 1
}

function doubted(trial: Trial, doubt: number, otherwise: Verdict): Verdict {
  trial.doubt += doubt
  return trial.doubt >= DOUBT_LIMIT ? Verdict.Wrong : otherwise
}
