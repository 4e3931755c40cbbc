// Tills are written for clones as often as for the original, so a profile that `auto` has chosen forgives a little more.
import { CR, LF, SPACE } from "../charset/ascii"
import { COLUMNS } from "../charset/cells"
import { nextControl } from "../charset/text-run"
import { ACTION, type Action, BYTES, type Command, Overflow, SHAPE, text } from "../decode/command"
import { beforeNextByte } from "../decode/state"
import { cursorColumn, cursorRow, moveToNextRow, moveToRowStart } from "../screen/cursor"
import { blankRow, ScrollMode } from "../screen/screen"
import type { Unit } from "../unit/unit"
import type { Choosing } from "./journal"

/** The Q of `ESC Q`. */
const STRING_MODE = 0x51
/** The c of `ESC c`. */
const PAGE_BY_LETTER = 0x63

export function makeLenient(choosing: Choosing): void {
  const { profile, group, finder, recogniser } = choosing
  const { afterReset, scrollMode } = profile
  const isPlain = group === recogniser.plainText
  const fullRow = text(COLUMNS, CR)
  const looseRow = text(COLUMNS, CR, Overflow.LacksTerminator)
  Object.assign(profile, {
    adaptRow: (row: Command<Unit>) => {
      // Some leave out the CR after a full row.
      if (row[SHAPE] === fullRow && row[BYTES][1] === STRING_MODE) row[SHAPE] = looseRow
      if (row[BYTES][1] === PAGE_BY_LETTER) row[ACTION] = believePage(choosing, row[ACTION])
      if (row[BYTES][0] !== (isPlain ? CR : LF)) return
      row[ACTION] = (isPlain ? forgiveReturn : forgiveLineFeed)(choosing, row[ACTION])
    },
    afterReset: (unit: Unit) => {
      if (afterReset) afterReset(unit)
      if (finder.found) unit.screen.font.codePage = finder.pages[finder.found]
    },
    // A till that resets and then fills both rows does not mean the first to scroll away.
    scrollMode: group & recogniser.terminals && scrollMode ? ScrollMode.Terminal : scrollMode,
  })
}

function believePage({ finder }: Choosing, select: Action<Unit>): Action<Unit> {
  return (screen, args, unit) => {
    const refusal = select(screen, args, unit, 1)
    if (!refusal) finder.named = screen.font.codePage
    return refusal
  }
}

/**
 * After a full upper row the cursor is on the lower already, and a line feed would send the next text over the last.
 * After any other text, it is meant to begin a line.
 */
function forgiveLineFeed({ journal }: Choosing, feed: Action<Unit>): Action<Unit> {
  return (screen, args, unit) => {
    let end = unit.decoder.stepStart
    const before = journal[end - 1]
    if (screen.cursor === COLUMNS) {
      if (before === CR) end -= 1
      // Most lines are shorter, and the runtime finds their line feed far sooner than any other control code.
      const start = end - COLUMNS
      if (start >= 0 && journal.indexOf(LF, start, end) < 0 && nextControl(journal, start, end) === end)
        return undefined
    } else if (before >= SPACE) moveToRowStart(screen)
    return feed(screen, args, unit, 0)
  }
}

/** Text after a lone CR would leave the tail of the last amount. Within a message it is a new line; else it replaces one. */
function forgiveReturn(choosing: Choosing, goBack: Action<Unit>): Action<Unit> {
  return (screen, args, unit) => {
    if (cursorColumn(screen)) {
      const { messageAt } = choosing
      const opens = unit.decoder.stepStart === messageAt
      beforeNextByte(unit.decoder, byte => {
        if (byte < SPACE) return
        if (opens || choosing.messageAt > messageAt) blankRow(screen, cursorRow(screen))
        else moveToNextRow(screen)
      })
    }
    return goBack(screen, args, unit, 0)
  }
}
