import { EVERY_FAMILY } from "../../../src/core/auto/groups"
import { LIKELY, WEIGHT_SHIFT } from "../../../src/core/auto/signatures"
import { familiesOf, profilesIn } from "../../detect/groups"
import { Listener } from "../../detect/listener"
import { profileCatalogue } from "../../profile-catalogue"
import type { Lookout } from "./hint"

/** Weighs the signatures that the unit's own family has against those that it lacks. */
export function lookForOtherCommandSet(): Lookout {
  let profile = ""
  let family = 0
  let own = 0
  let foreign = 0
  const listener = new Listener(vote => {
    if (vote & family) own += vote >> WEIGHT_SHIFT
    else if (vote & EVERY_FAMILY && vote >= LIKELY) foreign += vote >> WEIGHT_SHIFT
  })

  return {
    see(piece): void {
      if (piece.profile !== profile) family = familiesOf(piece.profile)
      profile = piece.profile
      if (piece.cause !== "deselected") listener.hear(piece.bytes)
      // Another set's argument can be this one's command to pass through.
      else for (const byte of piece.bytes) if (listener.isInSignature) listener.hear([byte])
    },
    message(): string | undefined {
      const { families } = listener.recogniser
      if (foreign <= own || families === 0 || families & family) return undefined
      const [best] = profilesIn(families)
      const entry = profileCatalogue.find(({ id }) => id === best)
      return (
        entry &&
        `This looks like ${entry.commandSet}, which ${profile} does not speak. Try the profile ${best}, or auto.`
      )
    },
  }
}
