// Each profile's encoding, under its id in camel case. These are exports and not a table, so that an image holds only
// the one that it names.

export { textUtf8, wincorBa63 } from "./encodings/ansi"
export { cd7220Dsp800 } from "./encodings/dsp800"
export {
  epsonDmD110,
  partnerCd5220 as cd7220Cd5220,
  partnerCd5220 as wpd220Cd5220,
  partnerEpson as cd7220Escpos,
  partnerEpson as wpd220Escpos,
  pd2200Epson,
  pdk229Epson,
} from "./encodings/epson"
export {
  cd7220UtcS,
  ibmSurepos,
  logicControls as pdk229LogicControls,
  logicLd9000,
  pd1200Serial,
  pd1200Usb,
  pd2200Futaba,
  pd2200Noritake,
  pdk229Aedex,
} from "./encodings/futaba"
export { pdk229Iee } from "./encodings/iee"
export { led8 } from "./encodings/led8"
export {
  adm as cd7220Adm787,
  adm as cd7220Adm788,
  cd7220Aedex,
  cd7220UtcP,
  pd2200Aedex,
  pdk229Emax,
} from "./encodings/rows"
