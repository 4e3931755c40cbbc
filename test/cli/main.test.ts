import { execSync } from "node:child_process"
import { closeSync, existsSync, openSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { expect, test } from "vitest"
import { packageRoot } from "../../common/package-root"
import { version } from "../../package.json"
import { profileIds } from "../../src/core/products/catalogue"
import { expectRefusal, polekit, startPolekit } from "../support/polekit"
import { scratchFolder } from "../support/scratch"

test("every command in the overview has a help page with an example", () => {
  const listing = polekit([]).stdout.match(/Commands:\n(.+?)\n\n/s)[1]
  const commands = listing.split("\n").map(row => row.trim().split(" ")[0])
  expect(commands).toEqual(expect.arrayContaining(["sim", "replay", "profiles"]))
  for (const command of commands) {
    const { status, stdout } = polekit([command, "--help"])
    expect(status).toBe(0)
    expect(stdout).toMatch(new RegExp(`^Usage: polekit ${command}.*Examples?:\n.*polekit ${command}`, "s"))
  }
})

test("--version prints the package's version", () => {
  expect(polekit(["--version"]).stdout).toBe(`${version}\n`)
})

test.each([
  [["replya"], /Unknown command "replya"\. Did you mean "replay"\?/],
  [["replay", "--profle", "x"], /Unknown option --profle\. Did you mean "--profile"\? See "polekit replay --help"/],
  [["replay", "--profile"], /--profile needs its PROFILE/],
  [["replay", "--profile", "--json"], /--profile needs its PROFILE/],
  [["replay", "--json=yes"], /--json takes no value/],
  [["replay", "a", "b"], /Unexpected argument "b"/],
  [["replay", "--profile", "two\nlines\x1b[2J"], /Unknown profile "two·lines·\[2J"/],
])("%j is refused in one line", (args, message) => {
  expectRefusal(polekit(args), message)
})

test("profiles lists every profile, as a table and as JSON", () => {
  expect(JSON.parse(polekit(["profiles", "--json"]).stdout).map(({ id }) => id)).toEqual([...profileIds(), "auto"])
  const rows = polekit(["profiles"]).stdout.trimEnd().split("\n").slice(1)
  expect(rows.map(row => row.split(" ")[0])).toEqual([...profileIds(), "auto"])
})

test("through npm, a relative path starts from the user's folder", () => {
  const cwd = scratchFolder()
  writeFileSync(join(cwd, "sale.bin"), "TOTAL 4.20")
  const command = `npm --prefix "${packageRoot}" run --silent polekit -- replay sale.bin`
  expect(execSync(command, { cwd, encoding: "utf8" })).toContain("TOTAL 4.20")
})

test("a reader that leaves early gets no complaint", async () => {
  const replay = startPolekit(["replay", "--batch"])
  replay.child.stdout.destroy()
  replay.child.stdin.end('{"profile":"cd7220-cd5220","steps":[]}\n'.repeat(100))
  expect(await replay.ended()).toMatchObject({ status: 0, stderr: "" })
})

test.runIf(existsSync("/dev/full"))("output to a full disk is reported", () => {
  const full = openSync("/dev/full", "w")
  expectRefusal(polekit(["profiles"], { stdio: ["pipe", full, "pipe"] }), /Cannot write the output: no space left/)
  closeSync(full)
})
