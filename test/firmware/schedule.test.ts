import { expect, test } from "vitest"
import { createQueue } from "../../src/core/bytes/queue"
import { Route } from "../../src/core/printer/printer"
import { createPace, setPace } from "../../src/firmware/pace"
import { createSchedule, Job } from "../../src/firmware/schedule"
import { bareUnit } from "../core/bare-unit"

const { Listen, Tick, Paint, Decode } = Job
const quiet = { quiet: true }
const behind = { heard: 20, backlog: 100 }
const long = { heard: 20, backlog: 1089 }
const printing = { route: Route.Printer }
const tickDue = { tickDueAt: 0 }

// Each turn is its time, what the loop has seen, and the job. Every row follows a repaint at 1000, in a pause.
// biome-ignore format: a table
test.each([
  ["a pause is for repaints", 9600, [[1001, quiet, Paint], [1002, quiet, Paint]]],
  ["bytes are decoded as they come", 9600, [[1001, { heard: 1, backlog: 1 }, Decode]]],
  ["a repaint waits for the rest of a message, but not for long", 9600, [[1024, {}, Listen], [1025, {}, Paint]]],
  ["dense bytes wait for a batch, or for a turn that brings none", 38400,
    [[1001, { heard: 3, backlog: 23 }, Listen], [1002, { heard: 1, backlog: 24 }, Decode], [1003, { backlog: 1 }, Decode]]],
  ["a repaint that has begun goes before all else", 38400, [[1001, { ...behind, ...tickDue, isInRepaint: true }, Paint]]],
  ["behind a backlog, repaints are 97 ms apart", 38400,
    [[1096, behind, Decode], [1097, behind, Paint], [1193, behind, Decode], [1194, behind, Paint]]],
  ["a repaint that is a little late does not put off the next", 38400, [[1113, behind, Paint], [1194, behind, Paint]]],
  ["one that is very late does", 38400, [[1150, behind, Paint], [1230, behind, Decode], [1231, behind, Paint]]],
  ["behind a backlog, the clock moves only for a repaint", 38400,
    [[1050, { ...behind, ...tickDue }, Decode], [1097, { ...behind, ...tickDue }, Tick], [1098, behind, Paint]]],
  ["a message that has ended is shown before the clock moves", 9600,
    [[1001, { backlog: 1 }, Decode], [1004, { ...quiet, ...tickDue }, Paint], [1005, { ...quiet, ...tickDue }, Tick]]],
  ["a clock that is always due leaves room for repaints", 9600,
    [Tick, Paint, Tick, Paint].map((job, turn) => [1001 + turn, { ...quiet, ...tickDue }, job])],
  ["a message that begins during a tick waits for no repaint", 9600,
    [[1001, { ...quiet, ...tickDue }, Tick], [1005, { heard: 4, backlog: 4 }, Decode]]],
  ["bytes that the baud search holds put off the clock as a backlog does", 115200,
    [[1001, { heard: 4, ...tickDue }, Listen], [1002, { ...quiet, ...tickDue }, Tick]]],
  ["a burst at the top rate is listened to for 100 ms", 115200,
    [[1001, behind, Listen], [1099, behind, Listen], [1100, behind, Paint], [1101, behind, Decode]]],
  ["or until it ends", 115200, [[1001, behind, Listen], [1002, { ...quiet, backlog: 100 }, Decode]]],
  ["or until it has outlasted that", 115200, [[1001, long, Decode], [1002, behind, Decode]]],
  ["a short receipt waits like any burst", 115200, [[1001, { ...behind, ...printing }, Listen]]],
  ["a long one goes on at once after a pause", 115200,
    [[1001, long, Decode], [1002, { ...quiet, ...printing }, Paint], [1003, { ...behind, ...printing }, Decode]]],
  ["as does one whose slower frames outlast the 100 ms", 115200,
    [[1100, behind, Paint], [1101, { ...quiet, ...printing }, Paint], [1102, { ...behind, ...printing }, Decode]]],
  ["until 250 ms of silence end it", 115200,
    [[1001, long, Decode], [1250, { ...quiet, ...printing }, Paint], [1251, { ...behind, ...printing }, Decode],
      [1501, { ...quiet, ...printing }, Paint], [1502, { ...behind, ...printing }, Listen]]],
  ["the display's next burst is listened to again", 115200,
    [[1001, long, Decode], [1002, quiet, Paint], [1003, behind, Listen]]],
])("%s", (_, baud, turns) => {
  const { unit } = bareUnit("cd7220-escpos")
  const input = createQueue(2048)
  const pace = createPace()
  setPace(pace, { baud, format: "8N1" }, input)
  const host = { input, activeAtMs: 0 }
  const { nextJob } = createSchedule(unit, host, pace)
  for (const [now, seen, job] of [[1000, quiet, Paint], ...turns]) {
    const { heard = 0, quiet = false, isInRepaint = false, tickDueAt = 9999 } = seen
    if (heard) host.activeAtMs = now
    input.count = seen.backlog ?? 0
    unit.printer.route = seen.route ?? Route.Display
    expect(Job[nextJob(now, heard, quiet, isInRepaint, tickDueAt)], `at ${now}`).toBe(Job[job])
  }
})
