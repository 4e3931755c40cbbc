// Stand-ins from ASCII, for the characters that a display has in none of its sets.
import { QUESTION_MARK } from "../charset/ascii"

const FIRST_LATIN = 0xa0
const LATIN =
  " !cL*Y|S\"Ca<--R-o+23'uP.,1o>????AAAAAAACEEEEIIIIDNOOOOOxOUUUUYPsaaaaaaaceeeeiiiidnooooo/ouuuuypy" +
  "AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIiIiJjKkkLlLlLlLlLlNnNnNnnNnOoOoOoOoRrRrRrSsSsSs" +
  "SsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs"
const FIRST_GREEK = 0x386
const GREEK = "A.EII?O?YOiABGDEZITIKLMNXOPR?STYFHPOIYaeiiyabgdezitiklmnxoprsstyfhpoiyoyo"
const FIRST_CYRILLIC = 0x400
const CYRILLIC = "EEDGESIIJLNCKIUDABVGDEZZIJKLMNOPRSTUFHCCSS'Y'EUAabvgdezzijklmnoprstufhccss'y'euaeedgesiijlnckiud"

const SIGNS = "€₧ƒ№‘’‚“”„‹›–—−…•∙→←↑↓≤≥≈≡ȘșȚț│║─═█▄▌▐▀■░▒▓"
const SIGN_STAND_INS = 'EPfN\'\',"""<>---.*.><^v<>~=SsTt||-=#########'

function lookUp(standIns: string, place: number): number {
  return place >= 0 && place < standIns.length ? standIns.charCodeAt(place) : 0
}

export function nearestAscii(character: number): number {
  return (
    lookUp(LATIN, character - FIRST_LATIN) ||
    lookUp(GREEK, character - FIRST_GREEK) ||
    lookUp(CYRILLIC, character - FIRST_CYRILLIC) ||
    lookUp(SIGN_STAND_INS, SIGNS.indexOf(String.fromCharCode(character))) ||
    QUESTION_MARK
  )
}
