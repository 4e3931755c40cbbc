import * as vocabularies from "../../src/core/encoder/profiles"
import type { Vocabulary } from "../../src/core/encoder/encoding"
import { AUTO } from "../../src/core/products/auto"

/** The set with the most code pages among those that `auto` knows from their first message. */
const SPOKEN_TO_AUTO = "cd7220-escpos"

/** What `src/core/encoder/profiles.ts` exports this profile's vocabulary as. */
export function vocabularyName(profile: string): keyof typeof vocabularies {
  return profile.replace(/-(.)/g, (_, letter) => letter.toUpperCase()) as keyof typeof vocabularies
}

export function vocabularyOf(profile: string): Vocabulary {
  // biome-ignore lint/performance/noDynamicNamespaceImportAccess: the desktop wants every one
  return vocabularies[vocabularyName(profile === AUTO ? SPOKEN_TO_AUTO : profile)]()
}
