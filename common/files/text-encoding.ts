/** PowerShell redirects as UTF-16. With or without a byte-order mark, two bytes of ASCII text give it away. */
export function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xfe || first === 0) return "utf-16be"
  return first === 0xff || second === 0 ? "utf-16le" : "utf-8"
}
