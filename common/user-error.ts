import { getSystemErrorMap } from "node:util"

/** A fault that the user can mend. Its message names the cause and the way out, and is shown without a stack trace. */
export class UserError extends Error {}

/** The operating system's words for a failed call, such as "no such file or directory". */
export function systemReason(error: unknown): string {
  const { code, errno, message } = error as NodeJS.ErrnoException
  if (code === "EISDIR") return "it is a folder"
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? message
}

/** Makes a failed call to the system a UserError: what could not be done, the system's reason, and the way out. */
export function orUserError<T>(call: () => T, failure: string, wayOut: string): T {
  try {
    return call()
  } catch (error) {
    throw new UserError(`${failure}: ${systemReason(error)}. ${wayOut}`)
  }
}
