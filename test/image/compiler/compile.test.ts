import { expect, test } from "vitest"
import { compile } from "../../../image/compiler/compile"

test("a compiler error gives its file and line", () => {
  const sources = { "src/wrong.ts": "export const fine = 1\nexport const pattern = /x/" }
  expect(() => compile("src/wrong.ts", sources)).toThrow(/wrong\.ts\(2,\d+\): error/)
})
