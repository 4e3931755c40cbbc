import { expect, test } from "vitest"
import { PC866 } from "../../../src/core/charset/pages"
import { profileIds } from "../../../src/core/products/catalogue"
import { installCharacterSet, installGreeting, installLine, installProfile } from "../../../src/core/settings/installed"
import { eraseSettings, INSTALLER_SECTION } from "../../../src/core/settings/record"
import { system } from "../../support/stored-settings"
import { bareUnit } from "../bare-unit"

const GERMANY = 2
const LINE = { baud: 115200, format: "7E1" } as const

function installed(profile) {
  const bare = bareUnit("cd7220-cd5220")
  installProfile(bare.unit.settings, profile)
  installLine(bare.unit.settings, LINE)
  installCharacterSet(bare.unit, PC866, GERMANY)
  installGreeting(bare.unit.settings, ["Добро пожаловать!!!!", "Café"])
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
  installLine(bare.unit.settings, LINE)
  installCharacterSet(bare.unit, PC866, GERMANY)
  expect(seen()).toEqual(["cd7220-escpos", 115200, "#"])
})

test("a till's erase command spares the installer's section", () => {
  const bare = installed("cd7220-escpos")
  bare.send(system("B7") + system("\x071"))
  expect(restart(bare).snapshot()).toMatchObject({ profile: "cd7220-escpos", serial: LINE })
  eraseSettings(bare.unit.settings, INSTALLER_SECTION)
  expect(restart(bare).snapshot()).toMatchObject({ profile: "pd1200-usb", serial: { baud: 9600 } })
})

test("an installed profile that this image lacks gives way to the configured one", () => {
  expect(restart(installed("acme-9000")).snapshot().profile).toBe("pd1200-usb")
})
