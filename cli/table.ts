/** Columns as wide as their widest cell. */
export function table(rows: string[][], indent = ""): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map(row => row[column].length)))
  const aligned = rows.map(row => row.map((cell, column) => cell.padEnd(widths[column])).join("  "))
  return aligned.map(row => `${indent}${row.trimEnd()}\n`).join("")
}
