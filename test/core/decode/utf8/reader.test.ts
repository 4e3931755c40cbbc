import fc from "fast-check"
import { beforeAll, describe, expect, test } from "vitest"
import { openEngine } from "../../../../sim/engines/open-engine"
import { play } from "../../../../sim/engines/play"
import { bareUnit } from "../../bare-unit"
import { trafficFor } from "../../streams"

const utf8 = text => Buffer.from(text).toString("latin1")
const TWENTY = "Чай с лимоном 4,50 €"
const lettersFrom = (first, count) => String.fromCharCode(...Array.from({ length: count }, (_, at) => first + at))

describe.each([
  ["whole", bytes => [bytes]],
  ["byte by byte", bytes => [...bytes]],
])("sent %s", (_, split) => {
  function unitFor(profile, stored) {
    const unit = bareUnit(profile, { utf8: true }, stored)
    const sendBytes = bytes => split(bytes).forEach(unit.send)
    return { ...unit, sendBytes, send: text => sendBytes(utf8(text)) }
  }

  test.each([
    ["cd7220-escpos", `\x1bt\x13${TWENTY}é`, [TWENTY, "é"]],
    ["cd7220-cd5220", `\x1bQA${TWENTY}ж\r\x1bQB\ufeffCafe\u0301\r`, [TWENTY, "Café"]],
    ["cd7220-cd5220", `\x1bQA${"e".repeat(21)}\u0301\r`, ["e".repeat(20), ""]],
    ["cd7220-aedex", `é!#9${TWENTY}ü\r`, [TWENTY, "ü"]],
    ["pdk229-emax", `!#1${TWENTY}жé\r`, [TWENTY, "жé"]],
    ["pd2200-aedex", `!#1${"e".repeat(20)}\u0301\r`, [`${"e".repeat(19)}é`, ""]],
    ["pd2200-noritake", "é\x1e\x01€", ["é€", ""]],
    ["cd7220-escpos", `${" ".repeat(39)}e\u0301`, ["", "é".padStart(20)]],
    ["cd7220-escpos", "\x02\x05C7\x03\x1bQA€\r", ["€", ""]],
  ])("%s counts characters in %j", (profile, text, expected) => {
    const { send, lines } = unitFor(profile)
    send(text)
    expect(lines()).toEqual(expected)
  })

  test("a sequence that is cut short takes one cell, and the command after it counts", () => {
    const { sendBytes, lines } = unitFor("cd7220-cd5220")
    sendBytes("\xe2\x82\n\xac\x1bQA\xc3\r")
    expect(lines()).toEqual(["?", " ?"])
  })

  test("arguments and printer data stay as they came", () => {
    const { send, sendBytes, snapshot, printed } = unitFor("cd7220-escpos")
    sendBytes("\x1fE\xc3")
    send("\x1b=\x03é\x1b=\x01€")
    expect(snapshot().screenBlinkMs).toBe(0xc3 * 50)
    expect(printed()).toBe(utf8("\x1b=\x03é\x1b=\x01€"))
  })

  test("a character too many for a Posiflex frame is printed whole", () => {
    const { send, lines, printed } = unitFor("pd2200-aedex")
    send(`ü!#1${TWENTY}€`)
    expect([lines()[0], printed()]).toEqual([TWENTY, utf8("ü€")])
  })

  test("a mark goes with a character of several bytes, and stays under an accent", () => {
    const { send, lines, snapshot } = unitFor("cd7220-escpos")
    send("\x1f.€\x1f.e\u0301ü")
    expect(lines()[0]).toBe("€éü")
    expect(snapshot().period.map(([, column]) => column)).toEqual([0, 1])
  })

  test("a glyph neither hides a character nor is lost", () => {
    const { send, sendBytes, lines } = unitFor("pd2200-noritake")
    sendBytes("\x1bC\x80\xff\xff\xff\xff\x00\x80")
    send("é")
    expect(lines()[0]).toBe("\ufffdé")
  })

  test("a moving message keeps its characters while hundreds of others come and go", () => {
    const { send, wait, lines } = unitFor("cd7220-aedex")
    send("!#4€é\r")
    for (let first = 0x400; first < 0x580; first += 16) send(`!#2${lettersFrom(first, 16)}\r`)
    wait(400)
    expect(lines()).toEqual(["€é".padStart(20), lettersFrom(0x570, 16)])
  })

  test("a stored message outlives a power cycle", () => {
    const first = unitFor("cd7220-cd5220")
    first.send("\x02\x05L1\ufeffThe\u0301 €\x03\x02\x05L2Чай\x03")
    const { send, wait, lines } = unitFor("cd7220-cd5220", first.unit.settings.record)
    send("\x02\x05D\x08\x03")
    wait(1000)
    expect(lines()).toEqual(["Thé €".padStart(20), "Чай".padStart(18)])
  })

  test.each([
    ["cd7220-escpos", "€é"],
    ["pdk229-epson", "€"],
  ])("a macro on the %s pauses once a character", (profile, shown) => {
    const { send, wait, lines } = unitFor(profile)
    send("\x1f:€éж\x1f:\x1f^\x05\x7f")
    wait(150)
    expect(lines()[0]).toBe(shown)
  })
})

test("half a character in a macro does not join the host's next stray byte", () => {
  const { send, wait, lines } = bareUnit("pdk229-epson", { utf8: true })
  send("\x1f:\xc3\x1f:\x1f^\x0a\x00")
  wait(1300)
  send("A\xa9B")
  expect(lines()[0]).toBe("A?B")
})

test("nor does it when a reset in the macro has ended it", () => {
  const { send, wait, lines } = bareUnit("pdk229-epson", { utf8: true })
  send("\x1f:\xc3\x1b@\x1f:\x1f^\x00\x0a")
  wait(100)
  send("\xa9B")
  expect(lines()[0]).toBe("?B")
})

test("half a character at a macro's end does not join the start of its next pass", () => {
  const { send, wait, lines } = bareUnit("cd7220-escpos", { utf8: true })
  send("\x1f:\xa9\xc3\x1f:\x1f^\x00\x0a")
  wait(600)
  expect(lines()[0]).toBe("??")
})

describe("on the vm", () => {
  let core
  let vm
  beforeAll(async () => {
    core = await openEngine("core")
    vm = await openEngine("vm")
  })

  // A profile's traffic has high codes of any value, few of which would make a character.
  const widen = byte => (byte < 0xc0 || byte % 2 ? [byte] : [...Buffer.from("é€\u0301ж"[(byte >> 1) & 3])])
  const widened = step => (step.bytes ? { bytes: Uint8Array.from([...step.bytes].flatMap(widen)) } : step)
  const byteByByte = step => (step.bytes ? Array.from(step.bytes, byte => ({ bytes: Uint8Array.of(byte) })) : step)

  test.each(["cd7220-cd5220", "cd7220-escpos", "pd2200-futaba", "pd2200-aedex", "pdk229-emax", "logic-ld9000"])(
    "%s shows random traffic as the core engine does byte by byte",
    async profile => {
      const options = { profile, utf8: true }
      const property = fc.asyncProperty(trafficFor(profile), async traffic => {
        const steps = traffic.map(widened)
        expect(await play(vm, options, steps)).toEqual(await play(core, options, steps.flatMap(byteByByte)))
      })
      await fc.assert(property, { seed: 8, numRuns: 20 })
    },
  )

  test("a macro's characters of several bytes are whole", async () => {
    const steps = [{ bytes: Buffer.from("\x1f:€éж\x1f:\x1f^\x01\x7f") }, { wait: 200 }]
    expect((await play(vm, { profile: "cd7220-escpos", utf8: true }, steps)).lines[0].trimEnd()).toBe("€éж")
  })

  test("stored messages with more characters than there are codes are cut short, and give the codes back", async () => {
    const options = { profile: "cd7220-escpos", utf8: true }
    const [upper, lower] = [lettersFrom(0x100, 100), lettersFrom(0x400, 100)]
    const demo = [
      { bytes: Buffer.from(`\x02\x05L1${upper}\x03\x02\x05L2${lower}\x03\x02\x05D\x08\x03`) },
      { wait: 8000 },
    ]
    expect((await play(vm, options, demo)).lines).toEqual([upper.slice(20, 40), lower.slice(20, 28).padEnd(20)])
    expect((await play(vm, options, [...demo, { bytes: Buffer.from("€") }])).lines[0].trimEnd()).toBe("€")
  })
})
