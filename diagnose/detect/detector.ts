// Plays a capture to every profile at once, and scores what each makes of it.

import { takeSnapshot } from "../../display/take-snapshot"
import { EVERY_GROUP } from "../../src/core/auto/signatures"
import { profileIds } from "../../src/core/products/catalogue"
import type { UnitOptions } from "../../src/core/unit/unit"
import { Examination } from "../hints/examination"
import type { Hint } from "../hints/hint"
import { profilesIn, TERMINALS } from "../trace/groups"
import { Listener } from "../trace/listener"
import { pointsFor } from "./points"

export interface Fit {
  profile: string
  /** From 1. Profiles that fit equally share it. */
  rank: number
  score: number
  /** How many it obeyed. */
  commands: number
  ignoredBytes: number
  /** What it shows at the end. */
  lines: string[]
  hints: Hint[]
}

/** For being among the groups that the core's recogniser names, which knows what tills really send. */
const RECOGNISED = 12

/** A long capture goes on without the profiles that have fallen this far behind. */
const HOPELESS_GAP = 2000
const BYTES_BETWEEN_CULLS = 4096

type SharedOptions = Omit<UnitOptions, "profile">

class Candidate {
  readonly examination: Examination
  score = 0
  /** Kept apart, because a profile that a stray byte has sent into pass-through would earn it for the whole capture. */
  receiptScore = 0
  commands = 0
  ignoredBytes = 0

  constructor(
    readonly profile: string,
    options: SharedOptions,
  ) {
    this.examination = new Examination({ ...options, profile }, piece => {
      if (piece.cause === "deselected") this.receiptScore += pointsFor(piece)
      else this.score += pointsFor(piece)
      if (piece.kind === "command") this.commands++
      if (piece.kind === "ignored") this.ignoredBytes += piece.bytes.length
    })
  }
}

export class Detector {
  private readonly everyCandidate: Candidate[]
  private candidates: Candidate[]
  private readonly listener = new Listener()
  private byteCount = 0

  /** Every profile is tried with these options. */
  constructor(options: SharedOptions = {}) {
    this.everyCandidate = profileIds().map(profile => new Candidate(profile, options))
    this.candidates = this.everyCandidate
  }

  write(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length; ) {
      const part = bytes.subarray(at, at + BYTES_BETWEEN_CULLS - (this.byteCount % BYTES_BETWEEN_CULLS))
      for (const { examination } of this.candidates) examination.write(part)
      this.listener.hear([...part])
      at += part.length
      this.byteCount += part.length
      if (this.byteCount % BYTES_BETWEEN_CULLS === 0) this.cull()
    }
  }

  /** Ends the stream. Best first; among equals, the profile that `auto` would choose. */
  finish(): Fit[] {
    const { groups, confidence } = this.listener.recogniser
    const recognised = profilesIn(groups)
    const preferred = [...recognised, ...profilesIn(EVERY_GROUP), ...profileIds()]
    const bonus = Math.min(confidence / 2, RECOGNISED)
    for (const { examination } of this.candidates) examination.end()
    const cutImage = this.findCutImage(recognised)
    const fits = this.candidates.map(candidate => {
      const { profile, score, receiptScore, commands, ignoredBytes, examination } = candidate
      const { pictures } = examination.unit.sides
      const { line } = examination.unit.settings
      const { lines } = takeSnapshot({ pictures, line, profile })
      const total = score + (recognised.includes(profile) ? bonus + receiptScore : 0)
      const hints = cutImage ? [cutImage] : examination.hints()
      return { profile, rank: 0, score: total, commands, ignoredBytes, lines, hints }
    })
    // Where the capture lacks the command for overwrite mode, some terminals scroll a row away.
    const rowsUsed = ({ lines }: Fit): number => (groups & TERMINALS ? lines.filter(line => line.trim()).length : 0)
    const place = ({ profile }: Fit): number => preferred.indexOf(profile)
    return fits
      .sort((one, other) => other.score - one.score || rowsUsed(other) - rowsUsed(one) || place(one) - place(other))
      .map(fit => ({ ...fit, rank: 1 + fits.findIndex(({ score }) => score === fit.score) }))
  }

  /** The stray dots count against the very profile that the till means, so the whole ranking is in doubt. */
  private findCutImage(recognised: string[]): Hint | undefined {
    return this.everyCandidate
      .filter(({ profile }) => recognised.includes(profile))
      .flatMap(({ examination }) => examination.hints())
      .find(({ kind }) => kind === "cut-image")
  }

  private cull(): void {
    const best = Math.max(...this.candidates.map(({ score }) => score))
    this.candidates = this.candidates.filter(({ score }) => score > best - HOPELESS_GAP)
  }
}
