import { expect, test } from "vitest"
import { resolveConfiguration } from "../../../image/devs-json/configuration"
import { heapNotice } from "../../../image/program/free-heap"

const SELF_SETTING = { profile: "auto", line: { baud: "auto" }, button: true, printer: {} }

test("only a unit that is short of heap is warned, and is told what each feature takes", () => {
  const notice = settings => heapNotice(resolveConfiguration(settings).configuration)
  expect(notice(SELF_SETTING)).toBeUndefined()
  expect(notice({ ...SELF_SETTING, doubleSided: true })).toMatch(
    /^Warning: about 12 KB .* "doubleSided" 7 KB, the printer 3.1 KB, "button" 2.9 KB, the automatic profile 2.5 KB, the automatic baud rate 1.3 KB\.$/,
  )
})
