import { expect, test } from "vitest"
import { packageRoot } from "../../common/package-root"
import { eventually, startProgram } from "../support/polekit"

test.skipIf(process.platform === "win32")("npm start plays the demo, and ends when npm is told to", async () => {
  const npm = startProgram("npm", ["start", "--", "--tcp", "0"], { cwd: packageRoot })
  await eventually(() => expect(npm.stdout).toMatch(/Point a till at.*Flat white/s))
  // This resolves only once the simulator has let go of npm's output.
  await npm.stop("SIGTERM")
})
