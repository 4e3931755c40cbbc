// Combining accents, as macOS and some databases send them: the letter comes first, and then its accent.

export function isAccent(character: number): boolean {
  return character >= 0x0300 && character <= 0x036f
}

/** A letter that has no such form in the panels' font stays as it is. */
export function withAccent(letter: number, accent: number): number {
  const pairs = pairsFor(accent)
  for (let at = 0, end = pairs.length; at < end; at += 2) {
    if (pairs.charCodeAt(at) === letter) return pairs.charCodeAt(at + 1)
  }
  return letter
}

/** Each letter, then the same with this accent. */
function pairsFor(accent: number): string {
  switch (accent) {
    case 0x0300:
      return "AÀEÈIÌOÒUÙaàeèiìoòuù"
    case 0x0301:
      return "AÁEÉIÍOÓUÚYÝaáeéiíoóuúyýCĆcćLĹlĺNŃnńRŔrŕSŚsśZŹzźΑΆΕΈΗΉΙΊΟΌΥΎΩΏϊΐαάεέηήιίϋΰοόυύωώГЃКЌгѓкќ"
    case 0x0302:
      return "AÂEÊIÎOÔUÛaâeêiîoôuû"
    case 0x0303:
      return "AÃNÑOÕaãnñoõ"
    case 0x0304:
      return "AĀaāEĒeēIĪiīOŌoōUŪuū"
    case 0x0306:
      return "AĂaăGĞgğУЎИЙийуў"
    case 0x0307:
      return "EĖeėIİZŻzż"
    case 0x0308:
      return "AÄEËIÏOÖUÜaäeëiïoöuüyÿYŸΙΪΥΫιϊυϋЕЁІЇеёії"
    case 0x030a:
      return "AÅaåUŮuů"
    case 0x030b:
      return "OŐoőUŰuű"
    case 0x030c:
      return "CČcčDĎdďEĚeěLĽlľNŇnňRŘrřSŠsšTŤtťZŽzž"
    case 0x0327:
      return "CÇcçGĢgģKĶkķLĻlļNŅnņRŖrŗSŞsşTŢtţ"
    case 0x0328:
      return "AĄaąEĘeęIĮiįUŲuų"
    default:
      return ""
  }
}
