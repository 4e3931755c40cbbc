import { expect, test } from "vitest"
import { Intake } from "../../../sim/ports/intake"
import { MOST_TILLS } from "../../../sim/ports/tcp"

const LARGEST_READ = Buffer.alloc(64 * 1024)

function offerToStoppedUnit(bytes, times) {
  const intake = new Intake(() => 0)
  const waiting = Array.from({ length: times }, () => intake.offer(bytes, () => {})).filter(Boolean).length
  return { waiting, held: intake.heldBytes, lost: intake.lostBytes }
}

test("it has room for every till that can be connected at once", () => {
  expect(offerToStoppedUnit(LARGEST_READ, MOST_TILLS + 2)).toMatchObject({ lost: 0 })
})

test("of tills that come and go it keeps 1,024 writes, and nothing of the rest but a count", () => {
  expect(offerToStoppedUnit(Buffer.from("A"), 3000)).toEqual({ waiting: 1024, held: 1024, lost: 3000 - 1024 })
})

test("and it keeps 32 MB", () => {
  expect(offerToStoppedUnit(LARGEST_READ, 1024)).toEqual({ waiting: 512, held: 32 * 2 ** 20, lost: 32 * 2 ** 20 })
})
