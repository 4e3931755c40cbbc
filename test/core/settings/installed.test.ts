import { expect, test } from "vitest"
import { recordOf } from "../../../client/setup/file"
import { Buffer } from "../../../src/core/bytes/buffer"
import { PC858, PC866 } from "../../../src/core/charset/pages"
import { profileIds } from "../../../src/core/products/catalogue"
import { INSTALLER_SECTION } from "../../../src/core/settings/layout"
import { eraseSettings, installCharacterSet, installLine, installProfile } from "../../../src/core/settings/record"
import { system } from "../../support/stored-settings"
import { bareUnit } from "../bare-unit"

const GERMANY = 2
const LINE = { baud: 115200, format: "7E1" } as const

function installed(profile) {
  const greeted = recordOf({ greeting: ["Добро пожаловать!!!!", "Café"] }, undefined)
  const bare = bareUnit("cd7220-cd5220", {}, Buffer.from(greeted))
  installProfile(bare.unit.settings, profile)
  installLine(bare.unit, LINE)
  installCharacterSet(bare.unit, PC866, GERMANY)
  return bare
}

const restart = ({ unit }) => bareUnit("pd1200-usb", { greeting: ["Built in"] }, unit.settings.record)

test.each(profileIds())("the installer's settings apply as %s", profile => {
  const { snapshot, lines, unit } = restart(installed(profile))
  expect(snapshot()).toMatchObject({ profile, serial: LINE })
  expect(lines()).toEqual(["Добро пожаловать!!!!", "Café"])
  expect(unit.screen.font).toMatchObject({ codePage: PC866, nationalSet: GERMANY })
})

test("a reset goes back to the installed character set", () => {
  const { send, lines } = restart(installed("pdk229-epson"))
  send("\x1bt\x00\x1bR\x00\x1b@\x80[")
  expect(lines()[0]).toBe("АÄ")
})

test("the later of the till's and the installer's setting counts", () => {
  const bare = restart(installed("cd7220-escpos"))
  const seen = () => {
    const { send, snapshot, lines } = restart(bare)
    send("#")
    return [snapshot().profile, snapshot().serial.baud, lines()[0]]
  }
  bare.send(system("C7") + system("B7") + system("S3"))
  expect(seen()).toEqual(["cd7220-cd5220", 19200, "£"])
  installProfile(bare.unit.settings, "cd7220-escpos")
  installLine(bare.unit, LINE)
  installCharacterSet(bare.unit, PC866, GERMANY)
  expect(seen()).toEqual(["cd7220-escpos", 115200, "#"])
})

test("a till's erase command spares the installer's section", () => {
  const bare = installed("cd7220-escpos")
  bare.send(system("B7") + system("\x071"))
  expect(restart(bare).snapshot()).toMatchObject({ profile: "cd7220-escpos", serial: LINE })
  eraseSettings(bare.unit, INSTALLER_SECTION)
  expect(restart(bare).snapshot()).toMatchObject({ profile: "pd1200-usb", serial: { baud: 9600 } })
})

test("an installed profile that this image lacks gives way to the configured one", () => {
  expect(restart(installed("acme-9000")).snapshot().profile).toBe("pd1200-usb")
})

function withEuroPage(profile) {
  const bare = bareUnit(profile)
  installCharacterSet(bare.unit, PC858, 0)
  return bare
}

/** After a reset, and after a power cycle as `profile`. */
function shownAfterwards(bare, text, profile = bare.unit.profile.id) {
  bare.send(`\x1b@${text}`)
  const later = bareUnit(profile, {}, bare.unit.settings.record)
  later.send(text)
  return [bare.lines()[0], later.lines()[0]]
}

test("a country that the till stores leaves the installed code page alone", () => {
  const bare = withEuroPage("cd7220-escpos")
  bare.send(system("S2"))
  expect(shownAfterwards(bare, "\xd5[")).toEqual(["€Ä", "€Ä"])
})

test("the installed code page is back at once when the till replaces a set that had a page of its own", () => {
  const { send, lines } = withEuroPage("cd7220-escpos")
  send(`${system("S<")}\x84${system("S2")}\xd5[`)
  expect(lines()[0]).toBe("Д€Ä")
})

test.each(["pdk229-epson", "wpd220-escpos"])("a CD7220's stored set means nothing to %s", profile => {
  const bare = withEuroPage("cd7220-escpos")
  bare.send(system("S<"))
  expect(shownAfterwards(bare, "\xd5[", profile)).toEqual(["╒[", "€["])
})

function memorySwitches(...pairs) {
  const body = pairs.map(([number, value]) => String.fromCharCode(number) + value.toString(2).padStart(8, "0")).join("")
  return `\x1f(E\x03\x00\x01IN\x1f(E${String.fromCharCode(1 + body.length)}\x00\x03${body}\x1f(E\x04\x00\x02OUT`
}

test("of a memory switch and the installed character set, the later counts", () => {
  const bare = withEuroPage("epson-dm-d110")
  bare.send(memorySwitches([11, GERMANY]))
  expect(shownAfterwards(bare, "\xd5[")).toEqual(["€Ä", "€Ä"])
  bare.send(memorySwitches([10, 17]))
  expect(shownAfterwards(bare, "\x84[")).toEqual(["ДÄ", "ДÄ"])
  installCharacterSet(bare.unit, PC858, 0)
  expect(shownAfterwards(bare, "\xd5[")).toEqual(["€[", "€["])
})
