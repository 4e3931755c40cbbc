// The form's inputs are bound by name, so a new switch needs only its markup and its field in `Controls`.
import { profileChoices } from "../../display/profile-catalogue"
import { describeSwitches } from "../server/dip-switches"
import type { Actions, Controls } from "../server/protocol"
import { byId, make, setText, tell } from "./dom"

function fillProfiles(picker: HTMLSelectElement): void {
  for (const label of new Set(profileChoices.map(({ product }) => product))) {
    const options = profileChoices
      .filter(({ product }) => product === label)
      .map(({ id, commandSet }) => new Option(`${id} (${commandSet})`, id))
    picker.append(Object.assign(make("optgroup", "", ...options), { label }))
  }
}

const propertyOf = (input: HTMLInputElement): "checked" | "value" => (input.type === "checkbox" ? "checked" : "value")

export function mountControls(actions: Actions): (controls: Controls) => void {
  const form = byId<HTMLFormElement>("controls")
  let inForce: Controls | undefined

  function show(controls: Controls): void {
    setText(byId("dip-help"), describeSwitches(controls))
    inForce = controls
    for (const [name, value] of Object.entries(controls)) {
      const input = form.elements.namedItem(name) as HTMLInputElement
      Object.assign(input, { [propertyOf(input)]: value })
    }
  }

  fillProfiles(byId("profile"))
  form.addEventListener("change", async ({ target }) => {
    const input = target as HTMLInputElement
    try {
      await actions.set({ [input.name]: input[propertyOf(input)] })
    } catch (error) {
      tell((error as Error).message)
      if (inForce) show(inForce)
    }
  })
  const press = (isLong: boolean): unknown => actions.press(isLong)?.catch(error => tell(error.message))
  byId("press").addEventListener("click", () => press(false))
  byId("long-press").addEventListener("click", () => press(true))
  return show
}
