import { Explainer } from "../../diagnose/explain/explainer"
import { latin1 } from "../support/sales"

/** A whole stream, given as bytes or as a string with one character a byte. */
export function explained(profile, ...writes) {
  const explainer = new Explainer({ profile })
  const items = writes.flatMap(bytes => explainer.write(typeof bytes === "string" ? latin1(bytes) : bytes))
  return { items: [...items, ...explainer.flush()], hints: explainer.hints() }
}
