import { hex } from "../bytes/buffer"

/** The twelve ASCII codes that a national set replaces. */
const NATIONAL_CODES = hex`23 24 40 5b 5c 5d 5e 60 7b 7c 7d 7e`

/** Epson's numbers, which every maker follows as far as Denmark II. */
export const USA = 0
export const DENMARK_II = 10
export const LATIN_AMERICA = 12
export const KOREA = 13
export const YUGOSLAVIA = 14

const SET_SIZE = 12
const SETS =
  "#$@[\\]^`{|}~" + // U.S.A.
  "#$à°ç§^`éùè¨" + // France
  "#$§ÄÖÜ^`äöüß" + // Germany
  "£$@[\\]^`{|}~" + // U.K.
  "#$@ÆØÅ^`æøå~" + // Denmark I
  "#¤ÉÄÖÅÜéäöåü" + // Sweden
  "#$@°\\é^ùàòèì" + // Italy
  "₧$@¡Ñ¿^`¨ñ}~" + // Spain
  "#$@[¥]^`{|}~" + // Japan
  "#¤ÉÆØÅÜéæøåü" + // Norway
  "#$ÉÆØÅÜéæøåü" + // Denmark II
  "#$á¡Ñ¿é`íñóú" + // Spain II
  "#$á¡Ñ¿éüíñóú" + // Latin America
  "#$@[₩]^`{|}~" + // Korea
  "#$ŽŠĐĆČžšđćč" // Yugoslavia

export function nationalCharacter(set: number, code: number): number {
  const place = NATIONAL_CODES.indexOf(code)
  return place < 0 ? code : SETS.charCodeAt(set * SET_SIZE + place)
}

/** The code that shows the character in this set, or -1. */
export function nationalCode(set: number, character: number): number {
  const place = SETS.indexOf(String.fromCharCode(character), set * SET_SIZE) - set * SET_SIZE
  return place >= 0 && place < SET_SIZE ? NATIONAL_CODES[place] : -1
}
