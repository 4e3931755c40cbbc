/** A fault in a dump or a recording. It is no UserError, so that the readers also run in a browser. */
export class InputError extends Error {}

const LONGEST_QUOTE = 24

export function quote(text: string): string {
  return `"${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}"`
}

export function faultAt(line: number, fault: string): InputError {
  return new InputError(`Line ${line}: ${fault}`)
}
