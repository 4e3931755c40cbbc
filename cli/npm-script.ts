import { packageRoot } from "../common/package-root"

const PARENT_CHECK_MS = 200

/** Makes `npm run polekit` and `npm start` in a checkout behave as the installed command does. */
export function makeUpForNpm(): void {
  const { INIT_CWD, npm_lifecycle_script } = process.env
  if (!INIT_CWD || !npm_lifecycle_script?.includes("dist/polekit.js") || process.cwd() !== packageRoot) return

  // npm runs a script in the package's root, but a relative path starts from where the user typed it.
  process.chdir(INIT_CWD)

  // A signal sent to npm alone ends the shell in between, and would leave a simulator holding its ports.
  const shell = process.ppid
  setInterval(() => {
    if (process.ppid !== shell) process.exit()
  }, PARENT_CHECK_MS).unref()
}
