import { readdirSync, readFileSync } from "node:fs"
import { join } from "node:path"
import { expect, test } from "vitest"
import { packageRoot } from "../../../common/package-root"
import { asyncFunctionsOf, compileBridged } from "./program"
import { everyday, others, playBothWays } from "./scenarios"
import { losingStoreIn } from "./spoil"

const begun = new Set()

test.each([everyday, ...others].map(scenario => [scenario.name, scenario]))("as bytecode, %s", async (_, scenario) => {
  const entered = await playBothWays(scenario)
  for (const { number, place } of asyncFunctionsOf(compileBridged(scenario.devsJson, { optimise: false }))) {
    if (entered.has(number)) begun.add(place)
  }
})

test("between them, those began every async function in src", () => {
  const places = readdirSync(join(packageRoot, "src"), { recursive: true })
    .map(path => `src/${path.replaceAll("\\", "/")}`)
    .filter(path => path.endsWith(".ts"))
    .flatMap(path =>
      readFileSync(join(packageRoot, path), "utf8")
        .split("\n")
        .flatMap((line, at) => (/\basync (function|\(|\w+ =>)/.test(line) ? `${path}:${at + 1}` : [])),
    )
  expect([...begun].sort()).toEqual(places.sort())
})

test.each(["src/firmware/saved-settings.ts", "src/drivers/flash-store.ts"])(
  "an optimiser that loses a store in %s is found out",
  async path => {
    const played = playBothWays(everyday, losingStoreIn(path))
    await expect(played).rejects.toThrow(/The firmware threw|The unit never got to|the calls to the natives/)
  },
)
