// Runs the real router a step at a time, and watches what becomes of each byte.
import { Buffer } from "../../src/core/bytes/buffer"
import { FIRST_HIGH_CODE, SPACE } from "../../src/core/charset/ascii"
import { CELL_COUNT } from "../../src/core/charset/cells"
import { GLYPH_COUNT } from "../../src/core/charset/glyphs"
import { textRunEnd } from "../../src/core/charset/text-run"
import { BYTES, type Command, KIND, Kind, type Outcome, Refusal, VARIES } from "../../src/core/decode/command"
import { UNLISTED } from "../../src/core/decode/table"
import { powerOn } from "../../src/core/power-on"
import { Route } from "../../src/core/printer/printer"
import { cursorColumn } from "../../src/core/screen/cursor"
import { ScrollMode } from "../../src/core/screen/screen"
import { receive } from "../../src/core/unit/router"
import { advance } from "../../src/core/unit/time"
import type { Profile, Unit, UnitOptions } from "../../src/core/unit/unit"
import { Ledger, LONGEST_RUN } from "./ledger"
import type { Cause, Piece, PieceKind } from "./piece"
import { showsLooseText } from "./traits"

/** Longer than any command that is within its limits, but for a download of many glyphs. */
const LONGEST_COMMAND = 256

const CAUSES: Record<Refusal, Cause> = {
  [Refusal.Unknown]: "unknown command",
  [Refusal.OutOfRange]: "out of range",
  [Refusal.NotNow]: "not now",
}

/** What has been seen of the command under way. */
interface Progress {
  command?: Command
  refusal?: Refusal
  dropped: number
  isPart?: boolean
}

export class Tracer {
  readonly unit: Unit
  private readonly ledger: Ledger
  private progress: Progress = { dropped: 0 }
  private ranCommand = false
  private watched: Profile | undefined

  constructor(options: UnitOptions, emit: (piece: Piece) => void, offset = 0, stored?: Buffer) {
    this.unit = powerOn(options, stored)
    this.ledger = new Ledger(emit, offset)
  }

  write(input: Uint8Array | number[]): void {
    const bytes = Buffer.from(input)
    for (let at = 0; at < bytes.length; ) at = this.step(bytes, at)
  }

  advance(ms: number): void {
    this.ranCommand = false
    for (let busy = advance(this.unit, ms); busy; ) busy = advance(this.unit, 0)
    if (this.ranCommand && this.progress.command?.[KIND] === Kind.FalseStart) this.endLoose(Route.Display, false)
    if (this.ledger.held.length === 0) this.progress = { dropped: 0 }
  }

  /** Gives out the run so far, although more of it may follow. */
  closeRun(): void {
    this.ledger.closeRun()
  }

  /** The command that has begun and not ended. */
  unfinished(): Piece | undefined {
    const { ledger, unit } = this
    if (ledger.held.length === 0 || unit.printer.route === Route.Printer) return undefined
    return ledger.heldAs("ignored", "unfinished", { ...this.progress, command: unit.decoder.pending })
  }

  end(): void {
    const unfinished = this.unfinished()
    if (!unfinished) this.releaseToPrinter(this.ledger.held.length)
    this.closeRun()
    if (unfinished) this.ledger.give(unfinished)
  }

  private step(bytes: Buffer, at: number): number {
    const { unit, ledger } = this
    const { held } = ledger
    const { decoder } = unit
    const { route, selectCommand, selectMatched } = unit.printer
    const { pending, length, node } = decoder
    const isInImage = route === Route.Both && unit.printer.images?.isInImage()
    const begins = held.length === 0 && !this.progress.isPart
    if (begins) this.noteState()
    this.ranCommand = false

    const reached = receive(unit, bytes, at, begins ? this.plainEnd(bytes, at) : at + 1, 1)
    for (let taken = at; taken < reached; taken++) held.push(bytes[taken])
    const printed = unit.printer.queue.count > 0
    unit.printer.queue.count = 0
    unit.toHost.count = 0

    if (route === Route.Printer) {
      if (reached > at && selectMatched === selectCommand?.[BYTES].length)
        this.give("command", undefined, { command: selectCommand, dropped: 0 })
      else this.releaseToPrinter(held.length - unit.printer.selectMatched)
    } else if (isInImage) {
      this.progress = { dropped: 0 }
      this.releaseToPrinter(held.length, "image")
    } else if (decoder.pending || decoder.node !== 0) {
      const isPartOfCharacter = unit.profile.utf8 && bytes[at] >= FIRST_HIGH_CODE
      const isLeftOut = pending && !this.ranCommand && reached > at && decoder.length === length
      if (isLeftOut && !isPartOfCharacter) this.progress.dropped++
      if (held.length >= LONGEST_COMMAND) this.givePart()
    } else if (this.ranCommand) this.endCommand(route, printed)
    else if (reached > at && begins) this.endLoose(route, printed)
    else if (reached > at || node) this.give(route === Route.Both ? "printer" : "ignored", "unknown command")
    return reached
  }

  /** Printable bytes that begin no command all meet the same fate, and so can go in one step. */
  private plainEnd(bytes: Buffer, start: number): number {
    const { table, printer } = this.unit
    const runEnd = textRunEnd(bytes, start, Math.min(bytes.length, start + LONGEST_RUN))
    const isPlain = (byte: number): boolean =>
      byte < FIRST_HIGH_CODE && table.entries[byte] === UNLISTED && byte !== printer.selectCommand?.[BYTES][0]
    let at = start
    while (table.complete && at < runEnd && isPlain(bytes[at])) at++
    return Math.max(at, start + 1)
  }

  private noteState(): void {
    const { profile, screen } = this.unit
    const { font } = screen
    this.ledger.circumstances = {
      profile: profile.id,
      codePage: profile.utf8 ? undefined : font.codePage,
      nationalSet: font.nationalSet,
      hasGlyphs: font.glyphsSelected && font.glyphs[GLYPH_COUNT] > 0,
      column: cursorColumn(screen),
      untilScroll: screen.scrollMode === ScrollMode.Vertical ? CELL_COUNT - screen.cursor : undefined,
    }
    if (profile === this.watched) return
    const { afterCommand } = profile
    const watch = (unit: Unit, command: Command, outcome: Outcome): void => {
      afterCommand?.(unit, command, outcome)
      this.ranCommand = true
      this.progress.command = command
      if (outcome !== undefined) this.progress.refusal ??= outcome
    }
    this.watched = Object.assign(profile, { afterCommand: watch })
    // Rows that were indexed before would still be run in place, unseen.
    this.unit.table.lengths.fill(VARIES)
  }

  private endCommand(route: Route, printed: boolean): void {
    const { command, refusal } = this.progress
    if (refusal !== undefined) {
      const cause = refusal === Refusal.NotNow && this.unit.screen.stringMode ? "string mode" : CAUSES[refusal]
      this.give(route === Route.Both ? "printer" : "ignored", cause, this.progress)
    } else if (command?.[KIND] === Kind.FalseStart) this.endLoose(route, printed)
    else this.give("command", undefined, this.progress)
  }

  private endLoose(route: Route, printed: boolean): void {
    const { ledger } = this
    const count = ledger.held.length
    const unseen = printed ? "printer" : "ignored"
    this.progress = { dropped: 0 }
    if (printed && route === Route.Display) ledger.addToRun(count, "printer", "outside a frame")
    else if (ledger.held[0] < SPACE) ledger.addToRun(count, unseen, "unknown command")
    else if (!showsLooseText(ledger.circumstances.profile)) ledger.addToRun(count, unseen, "outside a frame")
    else if (this.unit.screen.stringMode) ledger.addToRun(count, unseen, "string mode")
    else ledger.addToRun(count, "text")
  }

  private releaseToPrinter(count: number, cause: Cause = "deselected"): void {
    this.ledger.addToRun(count, this.unit.profile.hasPrinterPort ? "printer" : "ignored", cause)
  }

  private givePart(): void {
    const progress = { ...this.progress, command: this.unit.decoder.pending, isPart: true }
    this.give("command", undefined, progress)
    this.progress = { ...progress, dropped: 0 }
  }

  private give(kind: PieceKind, cause?: Cause, progress?: Progress): void {
    this.ledger.give(this.ledger.heldAs(kind, cause, progress))
    this.progress = { dropped: 0 }
  }
}
