import { InputError } from "../common/input/input-error"
import { warn } from "../common/terminal/messages"
import { UserError } from "../common/user-error"

/** Ends the program at any fault, now or later. Anything but a UserError or an InputError is a bug, and keeps its stack. */
export function exitOnFaults(program: string): void {
  process.on("uncaughtException", error => {
    const isMendable = error instanceof UserError || error instanceof InputError
    // Last of all, once a live view has given the terminal back.
    process.on("exit", () => (isMendable ? warn(`${program}: ${error.message}`) : console.error(error)))
    process.exit(1)
  })
}
