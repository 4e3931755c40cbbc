// One line of bytes as people type them, or as a program's source or log has them.
import { InputError, quote } from "./input-error"

/** The search for a comment's end stops at the next one's start, so that a line of starts is not read over and over. */
const COMMENT = /(^|\s)#.*|\/\/.*|\/\*(?:(?!\/\*).)*?\*\//g
/** What `xxd -i`, an array in source code and Node's console put around the bytes. */
const WRAPPING = /^unsigned int \w+_len = \d+;$|^[^=]*=[^=[{]*(\[\]\s*)?(?=[[{])|<Buffer\b/g
const WORD = /\\x[^\s,;:\-[\]{}()<>"'`\\]*|\\?[^\s,;:\-[\]{}()<>"'`\\]+|\\/g
const PAIRS = /^[0-9a-f]+$/i
const MARKED = /^(?:(?:0x|&h|\$)([0-9a-f]+)|([0-9a-f]+)h|\\x([0-9a-f]{2}))$/i

/** A whole line in quotes, as Python prints bytes: what is not an escape is text. */
const STRING_LITERAL = /^b?(?:'(.*)'|"(.*)")$/
const ESCAPE = /\\(x[0-9a-f]{2}|.?)/gi
const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t", "\\": "\\", "'": "'", '"': '"' }

export function fromHex(digits: string): Uint8Array {
  const bytes = new Uint8Array(digits.length / 2)
  for (let at = 0; at < bytes.length; at++) bytes[at] = Number.parseInt(digits.slice(2 * at, 2 * at + 2), 16)
  return bytes
}

export const toHexPairs = (bytes: ArrayLike<number>): string =>
  Array.from(bytes, byte => byte.toString(16).padStart(2, "0")).join("")

export const isHexPairs = (digits: string): boolean => digits.length % 2 === 0 && PAIRS.test(digits)

export const notHex = (word: string): InputError =>
  new InputError(`${quote(word)} is not hex. Write each byte as two digits, such as "1b 40".`)

function digitsOf(word: string): string {
  if (isHexPairs(word)) return word
  const marked = MARKED.exec(word)?.slice(1).join("")
  // Only a marked number may drop its leading zero: a bare digit is as likely to be half of a cut byte.
  const digits = marked?.length === 1 ? `0${marked}` : marked
  if (digits && isHexPairs(digits)) return digits
  throw notHex(word)
}

function literalBytes(body: string): Uint8Array {
  const text = body.replace(ESCAPE, (whole, code: string) => {
    if (code.length > 1) return String.fromCharCode(Number.parseInt(code.slice(1), 16))
    if (code in ESCAPES) return ESCAPES[code]
    throw notHex(whole)
  })
  const beyondAscii = /[^ -~]/u.exec(body)
  if (beyondAscii) throw notHex(beyondAscii[0])
  return Uint8Array.from(text, character => character.charCodeAt(0))
}

export function readHexList(text: string): Uint8Array {
  const body = STRING_LITERAL.exec(text)?.slice(1).join("")
  const isLiteral = body !== undefined && (text.startsWith("b") || body.includes("\\x"))
  if (isLiteral && !body.replace(ESCAPE, "").includes(text.slice(-1))) return literalBytes(body)
  const list = text.replace(COMMENT, " ").replace(WRAPPING, " ")
  return fromHex((list.match(WORD) ?? []).map(digitsOf).join(""))
}
