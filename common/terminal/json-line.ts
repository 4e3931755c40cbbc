export const escapeForJson = (text: string): string =>
  text.replace(/./gs, unit => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`)

/** JSON leaves DEL, the C1 controls and the marks of direction as they are, and a terminal would obey them. */
export function jsonLine(value: unknown): string {
  return `${JSON.stringify(value).replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, escapeForJson)}\n`
}
