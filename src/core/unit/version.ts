/** The same as in package.json, which the board's compiler cannot read. */
export const VERSION = "0.1.0"
