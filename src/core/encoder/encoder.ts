// From pictures to a display's bytes. It remembers what the display shows, and says only what differs.
// The work comes in short steps, so that the firmware can get back to its UART in time.
import type { Picture } from "../screen/picture"
import type { LineSettings } from "../settings/line-settings"
import { beginDraft, bestPage, createDraft, type Draft, reworkDraft } from "./target"
import { createSpeaker, type Speaker, say, sayAll, tell } from "./writer"
import { assumeBlank, createTypist, forgetCells, rewind, type Typist, typeSome } from "./painter"
import { EVERY_COLUMN, type Vocabulary } from "./encoding"

const UNKNOWN = -1
const AFRESH_MS = 4000
/** The time of a thousand bytes, at one baud. A whole picture takes about a tenth of it. */
const AFRESH_BAUD_MS = 10_000_000

enum Stage {
  Done,
  Draft,
  Summary,
  Cells,
  Annunciators,
  Settings,
}

export interface Encoder {
  stage: Stage
  readonly speaker: Speaker
  readonly typist: Typist
  readonly draft: Draft
  readonly vocabulary: Vocabulary
  annunciators: number
  /** The last that was said, to a display that takes summaries. */
  summary: string
}

/** Its first words reset the display. They wait in `speaker.output`, as all later ones do. */
export function createEncoder(vocabulary: Vocabulary): Encoder {
  const speaker = createSpeaker(vocabulary.settings)
  const draft = createDraft(vocabulary)
  const typist = createTypist(speaker, vocabulary, draft)
  sayAll(speaker, vocabulary.reset)
  sayAll(speaker, vocabulary.prepare)
  // A row that is written whole is also the only way to clear it.
  if (!vocabulary.rowStart) assumeBlank(typist)
  return { stage: Stage.Done, speaker, typist, draft, vocabulary, annunciators: 0, summary: "" }
}

/** Between pictures: has the next one sent whole, over whatever is there, as to a display that has just got power. */
export function startAfresh(encoder: Encoder): void {
  const { speaker, typist } = encoder
  sayAll(speaker, encoder.vocabulary.prepare)
  speaker.told = {}
  forgetCells(typist)
  typist.loans.defined = 0
  encoder.annunciators = UNKNOWN
  encoder.summary = ""
}

/** No display says that it has been switched on, so a mirror starts afresh this often. */
export function afreshEveryMs(line: LineSettings): number {
  return Math.max(AFRESH_MS, AFRESH_BAUD_MS / line.baud)
}

/** The picture is copied, and may change at once. The one before must be finished. */
export function beginPicture(encoder: Encoder, picture: Picture): void {
  beginDraft(encoder.draft, encoder.vocabulary, picture)
  encoder.stage = Stage.Draft
}

/** The output must be at least half empty. Returns false once the picture is finished. */
export function encodeSome(encoder: Encoder): boolean {
  const { stage } = encoder
  if (stage === Stage.Cells) {
    if (!typeSome(encoder.typist)) encoder.stage = Stage.Annunciators
  } else if (stage === Stage.Draft) {
    if (!reworkDraft(encoder.draft, encoder.vocabulary)) beginCells(encoder)
  } else if (stage === Stage.Summary) {
    saySummary(encoder)
    encoder.stage = Stage.Done
  } else if (stage === Stage.Annunciators) {
    if (!switchAnnunciator(encoder)) encoder.stage = Stage.Settings
  } else if (stage === Stage.Settings) {
    tellSettings(encoder)
    encoder.stage = Stage.Done
  }
  return encoder.stage !== Stage.Done
}

function beginCells(encoder: Encoder): void {
  const { speaker, typist, draft } = encoder
  if (encoder.vocabulary.hasOnePageAtATime) {
    const current = speaker.told.page
    const page = bestPage(draft, current ?? 0)
    if (current !== undefined && page !== current) forgetCells(typist)
    tell(speaker, "page", page)
  }
  rewind(typist)
  encoder.stage = encoder.vocabulary.summary ? Stage.Summary : Stage.Cells
}

function saySummary(encoder: Encoder): void {
  const bytes = encoder.vocabulary.summary?.(encoder.draft.picture.cells) ?? []
  const summary = bytes.join()
  if (summary !== encoder.summary) say(encoder.speaker, bytes)
  encoder.summary = summary
}

/** Returns false if all are right. */
function switchAnnunciator(encoder: Encoder): boolean {
  const { speaker, draft, annunciators } = encoder
  const { annunciator } = encoder.vocabulary
  if (!annunciator) return false
  const wanted = draft.picture.annunciators | encoder.typist.underMarks
  if (wanted === annunciators) return false
  if (annunciators === UNKNOWN) {
    say(speaker, annunciator(EVERY_COLUMN, 0))
    encoder.annunciators = 0
    return true
  }
  let column = 0
  while (!(((wanted ^ annunciators) >> column) & 1)) column++
  say(speaker, annunciator(column, (wanted >> column) & 1))
  encoder.annunciators ^= 1 << column
  return true
}

function tellSettings(encoder: Encoder): void {
  const { speaker, draft } = encoder
  const { picture } = draft
  tell(speaker, "blinkingRows", encoder.typist.blinkingRows)
  tell(speaker, "brightness", picture.brightness)
  tell(speaker, "screenBlinkMs", picture.screenBlinkMs)
  tell(speaker, "cellBlinkMs", picture.cellBlinkMs)
  const showsCursor = picture.cursorVisible && speaker.settings.cursorVisible !== undefined
  tell(speaker, "cursorVisible", showsCursor ? 1 : 0)
  if (!showsCursor) return
  tell(speaker, "cursorBlinkMs", picture.cursorBlinkMs)
  tell(speaker, "cursor", picture.cursor)
}
