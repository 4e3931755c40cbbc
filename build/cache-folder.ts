import { homedir } from "node:os"
import { join } from "node:path"

export function cacheFolder(): string {
  const { POLEKIT_CACHE, LOCALAPPDATA, XDG_CACHE_HOME } = process.env
  if (POLEKIT_CACHE) return POLEKIT_CACHE
  if (process.platform === "win32") return join(LOCALAPPDATA || join(homedir(), "AppData", "Local"), "polekit", "Cache")
  if (process.platform === "darwin") return join(homedir(), "Library", "Caches", "polekit")
  return join(XDG_CACHE_HOME || join(homedir(), ".cache"), "polekit")
}
