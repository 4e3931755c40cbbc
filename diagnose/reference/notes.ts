// The prose of the command reference, which stays out of the firmware's image.

const NATIONAL_SETS = "U.S.A., France, Germany, U.K., Denmark I, Sweden, Italy, Spain, Japan, Norway, Denmark II"
const EPSON_PAGES = "00 PC437, 01 katakana, 02 PC850, 03 PC860, 04 PC863, 05 PC865"
const PACKED_DOTS = "The code, then 35 dots row by row from bit 0 of the first byte"
const POSIFLEX_GLYPH = `${PACKED_DOTS}, then the period, the comma's tail and the under-mark. Two at a time.`
const OFF_OR_ON = "00 or 30 off, 01 or 31 on."
const REAL_TIME = "Goes to the printer even while the display alone is selected."
const CONTROL_SEQUENCES =
  "`row;columnH` moves the cursor. `J` erases the screen and `K` the line: after 0 or nothing from the cursor, after 1 up to it, after 2 whole. Others are dropped."
const BAUD_RATES = "9600, 4800, 2400, 1200, 600, 300"

/**
 * A key is a row's name, which may be followed by ` in ` and a pattern for the profiles that the note is for.
 * The first key that fits counts.
 */
export const NOTES: Record<string, string> = {
  annunciator: "00 off or 01 on, then the column from 01; 00 is all of them.",
  amount: "At the right of the upper line.",
  "baud rate": `${BAUD_RATES}, until the power goes.`,
  "blink line": "31 upper, 32 lower. It lasts whatever is written there.",
  "blink screen": "Lit for n × 50 ms and dark as long; 00 is steady and ff is dark.",
  "brightness in cd5220": "20, 40, 70 or 100 %.",
  "brightness in noritake": "3f, 7f, bf or ff, for 20, 50, 75 or 100 %.",
  "brightness in futaba|pd1200|logic|ibm": "20, 40, 60 or ff, for 20, 40, 60 or 100 %.",
  brightness: "20, 40, 60 or 100 %.",
  "change attention code": "The two bytes that begin every later frame.",
  "change lead-in": "The two bytes that, with 02, end pass-through. A reset keeps them.",
  "clear cells": "First and last cell, from 31. The cursor goes to the first.",
  "code page in cd5220": "A PC437, J katakana, L PC852, P PC858, R PC866, W Windows-1252.",
  "code page in d110": `${EPSON_PAGES}, 10 Windows-1252, 11 PC866, 12 PC852, 13 PC858, fe and ff blank.`,
  "code page in ld9000": "PC437 twice, PC850, PC858, PC863, PC865, PC852.",
  "code page in ibm": "In IBM mode: PC437, katakana, PC858, 852, 855, 857, 862, 863, 864, 865, 808, 869.",
  "code page in escpos": `${EPSON_PAGES}, 06 PC852, 07 PC866, 10 Windows-1252, 13 PC858.`,
  "code page in pdk229-epson": `${EPSON_PAGES}.`,
  "code page in iee": "PC437, katakana, PC866, PC862, ISO 8859-1, ISO 8859-2, PC737; each up to code f7.",
  "code page in pd2200": "PC437 or katakana.",
  "code page of whole screen": "PC437 or katakana.",
  "control sequence in wincor": `${CONTROL_SEQUENCES} \`0c\` asks for the identity; sending that back runs the self-test.`,
  "control sequence": CONTROL_SEQUENCES,
  "country code": `00–0c ${NATIONAL_SETS}, Spain II, Latin America. 30–37 PC437, 850, 852, 857, 858, 866, 737, 862. 63 katakana, 73 blank.`,
  "cursor blink rate": "A period of n × 31 ms; 00 counts as 256.",
  "cursor to cell": "Cells count in reading order.",
  "define glyph in dsp800": "The code, then five columns with bit 6 at the top.",
  "define glyph in pd2200": POSIFLEX_GLYPH,
  "define glyph in ibm": `${PACKED_DOTS}; 20–7f, one at a time. In IBM mode: 15–1a or 1c–1e, then eight rows with bit 4 on the left.`,
  "define glyph in logic": `${PACKED_DOTS}. Six at a time.`,
  "define glyphs in pdk229":
    "01, the first and last code (20–7e, four at a time), then each glyph as a width of 00–05 and its columns.",
  "define glyphs":
    "01, the first and last code, then each glyph as a width of 00–05 and its columns, bit 6 at the top.",
  "define packed glyphs": "01, the first code (f8–ff), a count, then five bytes a glyph. Dot 9q + r + 1 is bit 4r + q.",
  "emulation mode": "Logic Controls or IBM. A change deletes the glyphs.",
  "end line": "The next character opens a new line.",
  "erase settings or a message": "31 everything, 32 the upper message, 33 the lower.",
  glyph: "In IBM mode. A space until it is defined.",
  lamps: "Off or on for price, total, paid and change.",
  "moving sign": "Clears the upper line at once. The next byte stops the sign where it stands.",
  "national set in cd5220": `A F G U D W I S J N E for ${NATIONAL_SETS}. L and R read as U.S.A.`,
  "national set in escpos": `${NATIONAL_SETS}. 0b and 0c read as U.S.A.`,
  "national set in d110": `${NATIONAL_SETS}, Spain II, Latin America, Korea.`,
  "national set in pd2200": `${NATIONAL_SETS}, Yugoslavia.`,
  "national set": `${NATIONAL_SETS}.`,
  "one lamp": "None, price, total, paid or change.",
  "pass through": "Everything goes to the printer up to the lead-in (`!#`) and 02, which do not.",
  "pass through for good": "Until the power goes.",
  "play layers": "30 plus a mask with bit 0 for layer 1, then 31 sideways, 32 upward or 33 both, until the next byte.",
  "printer action request": `01, 02, 03, 07 or 08, then that function's own bytes. ${REAL_TIME}`,
  "printer recovery request": `00–03. ${REAL_TIME}`,
  "printer status request": `01–05, or 07 or 08 and one more byte. ${REAL_TIME}`,
  "read capacity": "Answers 28.",
  "read character": "Answers the code at the cursor.",
  "read cursor position": "Answers 01–14 on the upper line and 21–34 on the lower.",
  "read Epson identity": "Answers 05.",
  "read identity": "Answers `IEE,PDK-229U` and CR.",
  "read screen": "Answers the 40 codes.",
  "record macro": "Up to 80 bytes, then the same command again. An empty pair deletes the macro.",
  reset: "Keeps the mode and the glyphs.",
  "reverse in d110": OFF_OR_ON,
  "run macro in pdk229": "Waits n × 20 ms before each character and m × 5 ms after each pass, until the next byte.",
  "run macro": "Waits n × 20 ms after each character and m × 50 ms after each pass, until the next byte.",
  "scroll message in cd5220": "On the upper line, until the next byte.",
  "scroll message in ibm": "On the upper line, which the cursor leaves; until it comes back, or LF.",
  "scroll message": "On the upper line, until that line is written.",
  "scroll stored messages": "Until the next byte.",
  "select device in d110": "The printer, the display, both.",
  "select device in dsp800": "31 the printer, 32 the display. Neither frame is passed on.",
  "select device in pd2200": "The printer, the display, both; 01–03 with `epsonDeviceNumbers`. It is not passed on.",
  "select device in pdk229": "After 01 everything else is ignored, as there is no printer port.",
  "select device or side": "The printer, the display, both, the customer's side, the operator's side.",
  "select displays":
    "A length, low byte first; 30; then pairs of 30 (disable) or 31 (enable) and a display's number, 00 for all.",
  "set and show 12-hour clock": "`hh:mm`, in the last five cells.",
  "set and show clock": "Hours and minutes. Clears the screen; the clock goes when the cursor enters its line.",
  "set and show time": "`hh:mm`, in the last five cells.",
  "set or cancel numbered window":
    "The window (01–04), then 00 to cancel it, or 01 and its left, top, right and bottom.",
  "set or cancel window": "00 cancels it; 01 goes on with the first column, last column and row. For horizontal mode.",
  "show clock, set it if given": "`hh:mm` or nothing.",
  "show cursor in d110": OFF_OR_ON,
  "signal busy in d110": `${OFF_OR_ON} The ready line stays down until the next byte.`,
  "signal busy": "01 drops the ready line and 00 raises it.",
  "slide parts": "Parts are separated by 1c. Each in turn slides to the middle of the line and rests for two seconds.",
  "store baud rate in dsp800": `${BAUD_RATES} for the frame, and then 38400, 19200 for the system command.`,
  "store baud rate": `${BAUD_RATES}, 38400, 19200.`,
  "store character set": "30–3a as for the national set, 3b PC852, 3c PC866, 3f the stored glyphs.",
  "store command set": "DSP-800, ESC/POS, ADM788, ADM787, Aedex, UTC enhanced, UTC standard, CD5220. Initialises.",
  "store frame format": "8N1, 7N1, 8E1, 7E1, 8O1, 7O1.",
  tab: "To column 8, 16 or the last.",
  "text blink rate": "Lit for n × 50 ms and dark as long; 00 is steady.",
  "user setting":
    "A length, low byte first, then 01 `IN` to begin a session, 02 `OUT` to end it and initialise, 03 with switch numbers (0a–0f) and eight digits each to store them, or 04 and a number to read one. The switches are code page, national set, brightness, device, cursor and display number.",
}

/** The key of the note for this row in this profile. */
export function noteKey(name: string, profile: string): string | undefined {
  return Object.keys(NOTES).find(
    key => key === name || (key.startsWith(`${name} in `) && new RegExp(key.slice(name.length + 4)).test(profile)),
  )
}
