// Test files share a process, so each puts back what it has replaced.
import { afterAll, vi } from "vitest"

afterAll(() => {
  vi.useRealTimers()
  vi.restoreAllMocks()
  vi.unstubAllEnvs()
  vi.unstubAllGlobals()
})
