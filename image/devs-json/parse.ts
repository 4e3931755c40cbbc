import { type Node, type ParseError, parseTree, printParseErrorCode, visit } from "jsonc-parser"
import { encodingOf } from "../../common/files/text-encoding"
import { UserError } from "../../common/user-error"

const SYNTAX_FAULTS: Record<string, string> = {
  InvalidSymbol: 'unexpected text. Put keys and words in straight double quotes, as in "pico"',
  CommaExpected: "a comma is missing before this",
  ColonExpected: "a colon is missing after the key",
  ValueExpected: "a value is missing",
  PropertyNameExpected: "a key in double quotes is missing",
  CloseBraceExpected: "a closing } is missing",
  CloseBracketExpected: "a closing ] is missing",
  EndOfFileExpected: "there is more after the closing }. Remove it",
  UnexpectedEndOfString: "a closing quote is missing",
  UnexpectedEndOfComment: "a closing */ is missing",
  InvalidEscapeCharacter: "unknown escape. Write a backslash as \\\\",
}

/** The parser calls itself for each level. Real files have three. */
const DEEPEST_NESTING = 32

function decode(bytes: Uint8Array): string {
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes)
  } catch {
    // An older code page cannot be told from its neighbours, and a guess would garble the greeting.
    throw new UserError("The text is not in Unicode. Save the file as UTF-8.")
  }
}

/** The value of a JSON file that may have comments and trailing commas. */
export function parseJson(bytes: Uint8Array, ifEmpty = 'Start it with { "version": 1, "board": "pico" }.'): unknown {
  const text = decode(bytes)
  const refuse = (offset: number, fault: string): UserError => {
    const lines = text.slice(0, offset).split(/\r\n?|\n/)
    return new UserError(`Line ${lines.length}, column ${lines[lines.length - 1].length + 1}: ${fault}.`)
  }

  function read({ type, children = [], value }: Node): unknown {
    if (type === "array") return children.map(read)
    if (type !== "object") return value
    const seen = new Set<string>()
    const entries = children.map(property => {
      const [key, item] = property.children as Node[]
      const name = key.value.trim().toLowerCase()
      if (seen.has(name)) throw refuse(key.offset, `"${key.value}" is given twice. Keep one`)
      seen.add(name)
      return [key.value, read(item)]
    })
    return Object.fromEntries(entries)
  }

  const checkDepth = (offset: number, _length: number, _line: number, _column: number, path: () => unknown[]): void => {
    if (path().length >= DEEPEST_NESTING) {
      throw refuse(offset, `brackets go over ${DEEPEST_NESTING} deep. Check that this is the right file`)
    }
  }
  visit(text, { onObjectBegin: checkDepth, onArrayBegin: checkDepth })

  const errors: ParseError[] = []
  const tree = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true })
  for (const { offset, error } of errors) {
    throw refuse(offset, SYNTAX_FAULTS[printParseErrorCode(error)] ?? "this is not valid JSON. Mend it")
  }
  if (!tree) throw new UserError(`The file is empty. ${ifEmpty}`)
  return read(tree)
}
