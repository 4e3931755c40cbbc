// What each code of the HD44780U's two ROMs looks like, written out apart from the driver's tables so as to check them.
import type { PanelWiring } from "../../../src/drivers/wiring"

/** Sixteen codes a row from 0x10. U+FFFD is a glyph that no one character names on every chip. */
const ROWS: Record<PanelWiring["rom"], string[]> = {
  a00: [
    "                ",
    " !\"#$%&'()*+,-./",
    "0123456789:;<=>?",
    "@ABCDEFGHIJKLMNO",
    "PQRSTUVWXYZ[¥]^_",
    "`abcdefghijklmno",
    "pqrstuvwxyz{|}→←",
    "                ",
    "                ",
    " ｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ",
    "ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ",
    "ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ",
    "ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ",
    "αäβεµσρ�√���¢Ⱡñö",
    "��θ∞ΩüΣπ��千万円÷ █",
  ],
  a02: [
    "▶◀“”��●↵↑↓→←≤≥▲▼",
    " !\"#$%&'()*+,-./",
    "0123456789:;<=>?",
    "@ABCDEFGHIJKLMNO",
    "PQRSTUVWXYZ[\\]^_",
    "`abcdefghijklmno",
    "pqrstuvwxyz{|}~⌂",
    "БДЖЗИЙЛПУЦЧШЩЪЫЭ",
    "α♪ΓπΣσ♬τ�ΘΩδ∞♥ε∩",
    "‖¡¢£¤¥¦§ƒ©ª«ЮЯ®‘",
    "°±²³₧µ¶·ω¹º»¼½¾¿",
    "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ",
    "ÐÑÒÓÔÕÖ×�ÙÚÛÜÝÞß",
    "àáâãäåæçèéêëìíîï",
    "ðñòóôõö÷�ùúûüýþÿ",
  ],
}

/** Where capitals begin, of a cell's eight rows. A02's fill the last seven, the cursor's line among them. */
export const TOP_ROW: Record<PanelWiring["rom"], number> = { a00: 0, a02: 1 }

export const FIRST_ROM_CODE = 0x10

/** The characters of codes `FIRST_ROM_CODE` and up. */
export function romCharacters(rom: PanelWiring["rom"]): string {
  return ROWS[rom].join("")
}
