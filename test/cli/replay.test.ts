import { readFileSync, writeFileSync } from "node:fs"
import { describe, expect, test } from "vitest"
import { eventually, expectRefusal, jsonLines, polekit, startPolekit } from "../support/polekit"
import { scratchFolder, scratchPath } from "../support/scratch"
import { bytesOf, EVERY_BYTE } from "../support/till"

const BLANK = " ".repeat(20)
const caseLine = (id, text, profile = "cd7220-cd5220") => `${JSON.stringify({ id, profile, steps: [{ text }] })}\n`

describe("raw bytes", () => {
  test("from standard input are drawn as the screen", () => {
    expect(polekit(["replay"], { input: "\x1bQATOTAL 4.20\r\x1bQBThank you\r" }).stdout).toBe(
      [
        "╭────────────────────────╮",
        "│  TOTAL 4.20            │",
        "│  Thank you             │",
        "╰────────────────────────╯\n",
      ].join("\n"),
    )
  })

  test.each(["core", "vm"])("from a file of many chunks give one whole snapshot on the %s engine", engine => {
    const logo = Buffer.alloc(300_000, EVERY_BYTE)
    const receipt = bytesOf("\x1b=\x01", logo, "\x1b=\x02")
    const file = scratchPath("capture.bin")
    writeFileSync(file, bytesOf(receipt, "PAID"))
    const { stdout, stderr } = polekit(["replay", file, "--profile=CD7220-ESCPOS", "--engine", engine, "--json"])
    expect(stderr).toBe("")
    const { printer, ...display } = JSON.parse(stdout)
    expect(Buffer.from(printer, "hex").equals(receipt)).toBe(true)
    expect(display).toEqual({
      lines: ["PAID".padEnd(20), BLANK],
      cursor: { row: 0, col: 4, visible: false },
      brightness: 100,
      screenOn: true,
      screenBlinkMs: 0,
      blinking: [],
      reverse: [],
      period: [],
      comma: [],
      annunciators: [],
      glyphs: {},
      reply: "",
      serial: { baud: 9600, format: "8N1" },
      profile: "cd7220-escpos",
    })
  })

  test("--epson-device-numbers makes device 1 of a PD-2200 its printer", () => {
    const args = ["replay", "--profile", "pd2200-epson", "--epson-device-numbers", "--json"]
    const { lines, printer } = JSON.parse(polekit(args, { input: "\x1b=\x01RECEIPT\x1b=\x02TEA" }).stdout)
    expect(lines[0].trim()).toBe("TEA")
    expect(Buffer.from(printer, "hex").toString()).toContain("RECEIPT")
  })

  test("that are a hex dump get a note", () => {
    expect(polekit(["replay"], { input: "1b 40 54 45 41\n" }).stderr).toMatch(/^Note: .* add --hex\.\n$/)
  })

  test("are not written over by --png", () => {
    const file = scratchPath("capture.bin")
    writeFileSync(file, "TEA")
    expectRefusal(polekit(["replay", "--png", file]), /would write over/)
    expect(readFileSync(file, "utf8")).toBe("TEA")
  })

  test("--double-sided adds the operator's side", () => {
    expect(JSON.parse(polekit(["replay", "--double-sided", "--json"]).stdout).operator.lines).toEqual([BLANK, BLANK])
  })
})

describe("--batch", () => {
  test("answers each case as it arrives", async () => {
    const replay = startPolekit(["replay", "--batch"])
    replay.child.stdin.write(caseLine("first", "A"))
    await eventually(() => expect(jsonLines(replay.stdout)).toMatchObject([{ id: "first" }]))
    replay.child.stdin.end(caseLine(2, "B"))
    const { status, stdout } = await replay.ended()
    expect(jsonLines(stdout)[1]).toMatchObject({ id: 2, lines: ["B".padEnd(20), BLANK] })
    expect(status).toBe(0)
  })

  test("reads a file that PowerShell wrote as it reads a clean one", () => {
    const clean = caseLine("é", "A") + caseLine("b", "B")
    const file = scratchPath("cases.jsonl")
    writeFileSync(file, `\ufeff${clean.replaceAll("\n", "\r\n\r\n")}`, "utf16le")
    const { stdout } = polekit(["replay", "--batch", file])
    expect(jsonLines(stdout).map(({ id }) => id)).toEqual(["é", "b"])
    expect(stdout).toBe(polekit(["replay", "--batch"], { input: clean }).stdout)
  })

  test("reads cases from a bug report, and accents that were kept apart from their letters", () => {
    const clean = caseLine("a", "ü")
    const pasted = polekit(["replay", "--batch"], { input: `\`\`\`json\n${clean.normalize("NFD")}\`\`\`\n` })
    expect(pasted).toMatchObject({ status: 0, stdout: polekit(["replay", "--batch"], { input: clean }).stdout })
  })

  test("reports each bad case in its place, runs the rest and then fails", () => {
    const input = `${caseLine("a", "A")}\n{"id":"b",\n${caseLine("c", "C", "cd7220-aedx")}null\n${caseLine("d", "D")}`
    const run = polekit(["replay", "--batch"], { input })
    expectRefusal(run, /Line 3: Broken JSON.*3 cases could not run/)
    expect(jsonLines(run.stdout)).toMatchObject([
      { id: "a", lines: ["A".padEnd(20), BLANK] },
      { id: null, error: expect.stringContaining("Line 3: Broken JSON") },
      { id: "c", error: expect.stringContaining('Did you mean "cd7220-aedex"?') },
      { id: null, error: expect.stringContaining("Line 5: A case must be an object") },
      { id: "d", lines: ["D".padEnd(20), BLANK] },
    ])
  })
})

test.each([
  [["--profile", "cd7220-escpso"], /Unknown profile "cd7220-escpso"\. Did you mean "cd7220-escpos"\?/],
  [["--engine", "cor"], /Unknown engine "cor"\. Did you mean "core"\?/],
  [["--no-optimise"], /the core engine runs none: add --engine vm or rp2040/],
  [["no-such.bin"], /Cannot read "no-such\.bin": no such file/],
  [["--batch", "no-such.jsonl"], /Cannot read "no-such\.jsonl": no such file/],
  [["--batch"], /The batch is empty/],
  [["."], /Cannot read "\.": it is a folder/],
  [["--batch", "--profile", "cd7220-escpos"], /each case names its profile/],
])("replay %j is refused in one line", (args, message) => {
  const run = polekit(["replay", ...args], { cwd: scratchFolder() })
  expectRefusal(run, message)
  expect(run.stdout).toBe("")
})

test("--no-optimise shows the same on the vm engine", () => {
  const { stdout } = polekit(["replay", "--engine", "vm", "--no-optimise", "--json"], { input: "\x1bQATOTAL 4.20\r" })
  expect(JSON.parse(stdout).lines).toEqual(["TOTAL 4.20".padEnd(20), BLANK])
})
