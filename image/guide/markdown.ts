export function table(headings: string[], rows: string[][]): string {
  return [headings, headings.map(() => "---"), ...rows].map(cells => `| ${cells.join(" | ")} |`).join("\n")
}

export const code = (text: unknown): string => `\`${text}\``
