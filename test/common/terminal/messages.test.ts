import { Writable } from "node:stream"
import { expect, onTestFinished, test, vi } from "vitest"
import { warn } from "../../../common/terminal/messages"

test("warnings do not pile up behind a reader that has stalled", () => {
  const stalled = new Writable({ highWaterMark: 100, write() {} })
  const stderr = vi.spyOn(process, "stderr", "get").mockReturnValue(stalled)
  onTestFinished(() => stderr.mockRestore())
  for (let count = 0; count < 1000; count++) warn("123456789")
  expect(stalled.writableLength).toBe(100)
})
