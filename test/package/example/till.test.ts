import { connect } from "node:net"
import { createDisplay } from "polekit"
import { expect, onTestFinished, test } from "vitest"

test("the total is on the screen, and the receipt reaches the printer", () => {
  const display = createDisplay({ profile: "cd7220-escpos" })
  display.write("\x0cTOTAL           4.20")
  display.write("\x1b=\x01Thank you\n\x1b=\x02")
  expect(display.lines()[0]).toBe("TOTAL           4.20")
  expect(new TextDecoder().decode(display.printed())).toContain("Thank you")
})

test("the welcome message scrolls in", () => {
  const display = createDisplay({ profile: "cd7220-cd5220" })
  display.write("\x1bQDOPEN ALL DAY\r")
  expect(display.lines()[0]).not.toContain("OPEN ALL DAY")
  display.advance(4000)
  expect(display.lines()[0]).toContain("OPEN ALL DAY")
})

test("a till reaches the display through a port", async () => {
  const display = createDisplay()
  const { host, port, close } = await display.listenTcp()
  onTestFinished(close)
  connect(port, host).end("\x1bQACHANGE 0.80\r")
  await expect.poll(() => display.lines()[0], { timeout: 10_000 }).toContain("CHANGE 0.80")
})
