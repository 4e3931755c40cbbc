import { runInNewContext } from "node:vm"
import { transformSync } from "esbuild"
import fc from "fast-check"
import { expect, test } from "vitest"
import { resolveConfiguration } from "../../../image/devs-json/configuration"
import { compileFirmware, configurationSource } from "../../../image/program/firmware"
import { checkSizes } from "../../../image/program/sizes"

test("any greeting survives the generated source", () => {
  const line = fc.string({ unit: fc.constantFrom(..."\"'`\\{}$/* aé€"), maxLength: 20 })
  const survives = text => {
    const source = configurationSource(resolveConfiguration({ greeting: [text] }).configuration)
    const module = {}
    runInNewContext(transformSync(source, { loader: "ts", format: "cjs" }).code, {
      module,
      require: () => ({ configureHardware() {} }),
    })
    return module.exports.configuration.unit.greeting[0] === text
  }
  fc.assert(fc.property(line, survives), { seed: 1, numRuns: 50 })
})

test("the default unit compiles and fits", () => {
  const unit = resolveConfiguration({})
  const firmware = compileFirmware(unit)
  expect(() => checkSizes(unit.board, firmware)).not.toThrow()
})
