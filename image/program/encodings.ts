import type { Encoding } from "../../src/core/encoder/encoding"
import * as encodings from "../../src/core/encoder/profiles"
import { AUTO } from "../../src/core/products/auto"

/** The set with the most code pages among those that `auto` knows from their first message. */
const SPOKEN_TO_AUTO = "cd7220-escpos"

/** What `src/core/encoder/profiles.ts` exports this profile's encoding as. */
export function encodingName(profile: string): keyof typeof encodings {
  return profile.replace(/-(.)/g, (_, letter) => letter.toUpperCase()) as keyof typeof encodings
}

export function encodingOf(profile: string): Encoding {
  // biome-ignore lint/performance/noDynamicNamespaceImportAccess: the desktop wants every one
  return encodings[encodingName(profile === AUTO ? SPOKEN_TO_AUTO : profile)]()
}
