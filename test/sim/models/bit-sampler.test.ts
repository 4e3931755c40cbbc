import { expect, test } from "vitest"
import { LineError } from "../../../common/framing"
import { framesHeard } from "../../support/resample"
import { EVERY_BYTE } from "../../support/till"

const line = (baud, format = "8N1") => ({ baud, format })
const { parity, framing } = LineError

test.each([9250, 9600, 9950])("a sender at %i baud is near enough to 9,600", baud => {
  expect(framesHeard(EVERY_BYTE, line(baud), line(9600))).toEqual([...EVERY_BYTE].map(byte => [byte, 0]))
})

// Each is worked out from the levels on the wire: a start bit, the data from bit 0, any parity, and a stop bit.
test.each([
  ["at half the rate, each bit counts twice", [0x55], line(4800), line(9600), [0x66, framing, 0xe6, 0]],
  ["at twice the rate, every other bit counts", [0x04], line(19200), line(9600), [0xf9, 0]],
  ["a start bit that is over before its middle is no start", [0xff], line(38400), line(9600), []],
  ["a line that stays low is one break", [0x00], line(2400), line(9600), [0, framing | LineError.break]],
  ["8N1 takes 7E1's parity for bit 7", [0x41, 0x43], line(9600, "7E1"), line(9600), [0x41, 0, 0xc3, 0]],
  ["7E1 takes 8N1's bit 7 for parity", [0x41, 0x43], line(9600), line(9600, "7E1"), [0x41, 0, 0x43, parity]],
  ["8N1 takes 8O1's parity for the stop bit", [0x41, 0x43], line(9600, "8O1"), line(9600), [0x41, 0, 0x43, framing]],
])("%s", (_, bytes, sent, heard, frames) => {
  expect(framesHeard(bytes, sent, heard).flat()).toEqual(frames)
})

test("a receiver may take a low stop bit for a start bit", () => {
  expect(framesHeard([0x55], line(4800), line(9600), true).flat()).toEqual([0x66, framing, 0x33, 0])
})
