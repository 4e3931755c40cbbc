import { expect, test } from "vitest"
import { WatchedDisplay } from "../../../fuzz/watched-display"
import { latin1 } from "../../support/sales"

const counting = Array.from({ length: 37 }, (_, index) => `${index}`.padEnd(5, ".")).join("")
const fullRow = ([row, ...ending]) => `\x1bQ${row}${row.repeat(20)}${ending.join("")}`

test.each([
  ["a journal that fills before the first command", false, `${counting}\x1f$\x01\x01`],
  ["UTF-8 that is cut short during a replay", true, "\xb8\xc3\xc3"],
  ["full rows with and without their CR", false, `\x1b@${["A\r", "B", "A\r\r"].map(fullRow).join("")}\x18Tea`],
  ["bytes that follow the deciding one", false, "\x1b[0\xcc\x81\xe4\xcc"],
])("whole or byte by byte, auto makes the same of %s", (_, utf8, text) => {
  const outcome = cuts =>
    new WatchedDisplay({ profile: "auto", utf8 }, { cuts }).play([{ bytes: latin1(text) }]).outcome()
  expect(outcome([1])).toEqual(outcome(undefined))
})
