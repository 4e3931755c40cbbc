import { existsSync } from "node:fs"
import { dirname, join } from "node:path"
import { fileURLToPath } from "node:url"

function findRoot(folder: string): string {
  return existsSync(join(folder, "devsconfig.json")) || folder === dirname(folder) ? folder : findRoot(dirname(folder))
}

/** The folder that holds `src`, whether this code runs from a checkout, its bundle or an installed package. */
export const packageRoot: string = findRoot(dirname(fileURLToPath(import.meta.url)))
