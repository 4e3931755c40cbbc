// All that there is to say of a product, which its file gives as `product()`. Only the desktop calls that, so none of it
// reaches a board but the profiles and the encoding that the build picks out. The file must export those too.
import type { Signature } from "../auto/signatures"
import type { Encoding } from "../encoder/encoding"
import type { Profile } from "../unit/unit"

export type CommandSet = [
  name: string,
  profile: () => Profile,
  encoding: () => Encoding,
  /** What gives it away, besides `sharedSignatures`. A look-alike has instead the id of the profile that it stands in for. */
  signatures: Signature[] | string,
]

export interface Product {
  readonly name: string
  /** By profile id. */
  readonly sets: Record<string, CommandSet>
}

export function defineProduct(name: string, sets: Product["sets"]): Product {
  return { name, sets }
}
