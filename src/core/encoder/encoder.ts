// From pictures to a display's bytes. It remembers what the display shows, and sends only what differs.
// The work comes in short steps, so that the firmware can get back to its UART in time.
import type { Picture } from "../screen/picture"
import type { LineSettings } from "../settings/line-settings"
import { type Encoding, EVERY_COLUMN } from "./encoding"
import { assumeBlank, createPainter, forgetCells, type Painter, paintSome, rewind } from "./painter"
import { beginTarget, bestPage, createTarget, reworkTarget, type Target } from "./target"
import { createWriter, type Writer, write, writeAll, writeSetting } from "./writer"

const UNKNOWN = -1
const AFRESH_MS = 4000
/** The time of a thousand bytes, at one baud. A whole picture takes about a tenth of it. */
const AFRESH_BAUD_MS = 10_000_000

enum Stage {
  Done,
  Target,
  Summary,
  Cells,
  Annunciators,
  Settings,
}

export interface Encoder {
  stage: Stage
  readonly writer: Writer
  readonly painter: Painter
  readonly target: Target
  readonly encoding: Encoding
  annunciators: number
  /** The last that was sent, to a display that takes summaries. */
  summary: string
}

/** Its first bytes reset the display. They wait in `writer.output`, as all later ones do. */
export function createEncoder(encoding: Encoding): Encoder {
  const writer = createWriter(encoding.settings)
  const target = createTarget(encoding)
  const painter = createPainter(writer, encoding, target)
  writeAll(writer, encoding.reset)
  writeAll(writer, encoding.prepare)
  // A row that is written whole is also the only way to clear it.
  if (!encoding.rowStart) assumeBlank(painter)
  return { stage: Stage.Done, writer, painter, target, encoding, annunciators: 0, summary: "" }
}

/** Between pictures: has the next one sent whole, over whatever is there, as to a display that has just got power. */
export function startAfresh(encoder: Encoder): void {
  const { writer, painter } = encoder
  writeAll(writer, encoder.encoding.prepare)
  writer.known = {}
  forgetCells(painter)
  painter.loans.defined = 0
  encoder.annunciators = UNKNOWN
  encoder.summary = ""
}

/** No display says that it has been switched on, so a mirror starts afresh this often. */
export function afreshEveryMs(line: LineSettings): number {
  return Math.max(AFRESH_MS, AFRESH_BAUD_MS / line.baud)
}

/** The picture is copied, and may change at once. The one before must be finished. */
export function beginPicture(encoder: Encoder, picture: Picture): void {
  beginTarget(encoder.target, encoder.encoding, picture)
  encoder.stage = Stage.Target
}

/** The output must be at least half empty. Returns false once the picture is finished. */
export function encodeSome(encoder: Encoder): boolean {
  const { stage } = encoder
  if (stage === Stage.Cells) {
    if (!paintSome(encoder.painter)) encoder.stage = Stage.Annunciators
  } else if (stage === Stage.Target) {
    if (!reworkTarget(encoder.target, encoder.encoding)) beginCells(encoder)
  } else if (stage === Stage.Summary) {
    writeSummary(encoder)
    encoder.stage = Stage.Done
  } else if (stage === Stage.Annunciators) {
    if (!switchAnnunciator(encoder)) encoder.stage = Stage.Settings
  } else if (stage === Stage.Settings) {
    writeSettings(encoder)
    encoder.stage = Stage.Done
  }
  return encoder.stage !== Stage.Done
}

function beginCells(encoder: Encoder): void {
  const { writer, painter, target } = encoder
  if (encoder.encoding.hasOnePageAtATime) {
    const current = writer.known.page
    const page = bestPage(target, current ?? 0)
    if (current !== undefined && page !== current) forgetCells(painter)
    writeSetting(writer, "page", page)
  }
  rewind(painter)
  encoder.stage = encoder.encoding.summary ? Stage.Summary : Stage.Cells
}

function writeSummary(encoder: Encoder): void {
  const bytes = encoder.encoding.summary?.(encoder.target.picture.cells) ?? []
  const summary = bytes.join()
  if (summary !== encoder.summary) write(encoder.writer, bytes)
  encoder.summary = summary
}

/** Returns false if all are right. */
function switchAnnunciator(encoder: Encoder): boolean {
  const { writer, target, annunciators } = encoder
  const { annunciator } = encoder.encoding
  if (!annunciator) return false
  const wanted = target.picture.annunciators | encoder.painter.underMarks
  if (wanted === annunciators) return false
  if (annunciators === UNKNOWN) {
    write(writer, annunciator(EVERY_COLUMN, 0))
    encoder.annunciators = 0
    return true
  }
  let column = 0
  while (!(((wanted ^ annunciators) >> column) & 1)) column++
  write(writer, annunciator(column, (wanted >> column) & 1))
  encoder.annunciators ^= 1 << column
  return true
}

function writeSettings(encoder: Encoder): void {
  const { writer, target } = encoder
  const { picture } = target
  writeSetting(writer, "blinkingRows", encoder.painter.blinkingRows)
  writeSetting(writer, "brightness", picture.brightness)
  writeSetting(writer, "screenBlinkMs", picture.screenBlinkMs)
  writeSetting(writer, "cellBlinkMs", picture.cellBlinkMs)
  const showsCursor = picture.cursorVisible && writer.settings.cursorVisible !== undefined
  writeSetting(writer, "cursorVisible", showsCursor ? 1 : 0)
  if (!showsCursor) return
  writeSetting(writer, "cursorBlinkMs", picture.cursorBlinkMs)
  writeSetting(writer, "cursor", picture.cursor)
}
