import { encode } from "fast-png"
import { writeWhole } from "../../common/files/write-whole"
import { orUserError } from "../../common/user-error"
import { type Side, sidesOf } from "../views/screen"
import { tubeFace } from "./face"
import { paint } from "./paint"

/** Sharp at the width of a page of text, on a dense screen too. */
const PIXELS_A_DOT = 8

/** Writes a picture of the screen, with the operator's side below the customer's. Whatever blinks is caught lit. */
export function writePng(path: string, snapshot: Side & { operator?: Side }): void {
  const sides = sidesOf(snapshot).map(({ side }) => paint(tubeFace(side), PIXELS_A_DOT))
  const [{ width, height }] = sides
  const data = Buffer.concat(sides.map(side => new Uint8Array(side.data.buffer)))
  const file = encode({ width, height: height * sides.length, data }, { zlib: { level: 6 } })
  orUserError(() => writeWhole(path, file), `Cannot write "${path}"`, "Give --png a file that can be written.")
}
