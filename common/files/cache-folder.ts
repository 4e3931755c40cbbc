import envPaths from "env-paths"

export const cacheFolder = (): string => process.env.POLEKIT_CACHE || envPaths("polekit", { suffix: "" }).cache
