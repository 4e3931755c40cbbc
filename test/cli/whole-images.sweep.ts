import { readFileSync } from "node:fs"
import { expect, test } from "vitest"
import { eventually, jsonLines, polekit, startSimulator } from "../support/polekit"
import { scratchPath } from "../support/scratch"
import { bytesOf, writeToTcp } from "../support/till"

const ESCPOS = ["--profile", "cd7220-escpos"]
const SELECT_DISPLAY = "\x1b=\x02"
const DOTS = bytesOf("\xff", SELECT_DISPLAY, Buffer.alloc(396, "\x00\x3f\xff\xf8\x00\x07\xff\xc0", "latin1"))
const RECEIPT = bytesOf("\x1b=\x01\x1dv0\0\x14\0\x14\0", DOTS, SELECT_DISPLAY)
const SALE = bytesOf("\x1b@\x1f$\x01\x01TEA", RECEIPT, " PAID")
const WHOLE = { lines: ["TEA PAID".padEnd(20), "".padEnd(20)], printer: RECEIPT.toString("hex") }

const run = (args, input = SALE) => polekit([...args, "--json"], { input })

test.each(["core", "vm"])("replay on the %s engine prints the logo whole only when told to", engine => {
  const replayed = (...flags) => JSON.parse(run(["replay", ...ESCPOS, "--engine", engine, ...flags]).stdout)
  expect(replayed("--whole-images")).toMatchObject(WHOLE)
  expect(replayed().printer).toBe("1b3d011d76300014001400ff1b3d02")
})

test("so does every case of a batch", () => {
  const batch = JSON.stringify({ profile: "cd7220-escpos", steps: [{ hex: SALE.toString("hex") }] })
  expect(JSON.parse(polekit(["replay", "--batch", "--whole-images"], { input: batch }).stdout)).toMatchObject(WHOLE)
})

test("sim prints it whole, and its recording brings the option to replay, explain and detect", async () => {
  const [paper, recording] = [scratchPath("paper"), scratchPath("sale.jsonl")]
  const flags = ["--whole-images", "--tcp", "0", "--printer", paper, "--record", recording]
  const simulator = await startSimulator([...ESCPOS, ...flags])
  await writeToTcp(simulator.tcp, SALE)
  await simulator.shows("TEA PAID")
  await eventually(() => expect(readFileSync(paper)).toEqual(RECEIPT))
  expect((await simulator.stop()).stderr).toBe("")

  expect(JSON.parse(run(["replay", recording]).stdout)).toMatchObject(WHOLE)
  expect(run(["explain", recording]).stderr).toBe("")
  expect(JSON.parse(run(["detect", recording]).stdout)[0]).toMatchObject({ lines: WHOLE.lines, hints: [] })
})

test.each([
  ["the printer", "\x1b=\x01"],
  ["both devices", "\x1b=\x03"],
])("with %s selected, explain gives the dots to the printer", (_, select) => {
  const input = bytesOf(select, RECEIPT.subarray(select.length), "PAID")
  const { stdout, stderr } = run(["explain", ...ESCPOS, "--whole-images"], input)
  const printed = jsonLines(stdout).flatMap(({ kind, hex }) => (kind === "printer" ? hex : []))
  expect(printed.join("")).toContain(DOTS.toString("hex"))
  expect(jsonLines(stdout).at(-1)).toMatchObject({ kind: "text", notation: '"PAID"' })
  expect(stderr).toBe("")
})

test.each([[["explain", ...ESCPOS]], [["detect"]]])("without the option, %j names it", args => {
  expect(run(args).stderr).toMatch(/^Hint: ESC = 02 at offset 21 .* --whole-images.*\n$/)
})

test("with it, detect finds the till's command set and its screen", () => {
  const [best] = JSON.parse(run(["detect", "--whole-images"]).stdout)
  expect(best).toMatchObject({ profile: "cd7220-escpos", lines: WHOLE.lines, hints: [] })
})
