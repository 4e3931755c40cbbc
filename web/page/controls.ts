// The form's inputs are bound by name, so a new switch needs only its markup and its field in `Controls`.
import { profileChoices } from "../../display/profile-catalogue"
import { countOfBytes } from "../../sim/views/still-picture"
import { AUTO } from "../../src/core/products/auto"
import { describePositions, describeSwitches } from "../server/dip-switches"
import type { Actions, Controls, UnitNotes } from "../server/protocol"
import { byId, make, setText } from "./dom"
import { attempt } from "./faults"

function fillProfiles(picker: HTMLSelectElement): void {
  for (const label of new Set(profileChoices.map(({ product }) => product))) {
    const options = profileChoices
      .filter(({ product }) => product === label)
      .map(({ id, commandSet }) => new Option(`${id} (${commandSet})`, id))
    picker.append(Object.assign(make("optgroup", "", ...options), { label }))
  }
}

const propertyOf = (input: HTMLInputElement): "checked" | "value" => (input.type === "checkbox" ? "checked" : "value")

/** An offer that is taken goes, and must not take the focus with it. */
function showOffer(button: HTMLElement, isOpen: boolean): void {
  if (!isOpen && document.activeElement === button) byId("profile").focus()
  ;(button.parentElement as HTMLElement).hidden = !isOpen
}

function showNotes(profile: string, { startedAs, settingsAtRisk, settingsSetAside, replayable }: UnitNotes): void {
  const cause = startedAs === AUTO ? "" : ": a command, the menu or a DIP switch has changed it"
  setText(byId("profile-help"), profile === startedAs ? "" : `It was started as ${startedAs}${cause}.`)
  byId("settings-warning").hidden = !settingsAtRisk
  showOffer(byId("bring-back-settings"), settingsSetAside)
  showOffer(byId("replay"), replayable > 0)
  setText(byId("replayable"), countOfBytes(replayable))
}

export function mountControls(actions: Actions): (controls: Controls, notes: UnitNotes) => void {
  const form = byId<HTMLFormElement>("controls")
  let inForce: Partial<Controls> = {}

  function showInForce(before: Partial<Controls> = {}): void {
    for (const [name, value] of Object.entries(inForce)) {
      const input = form.elements.namedItem(name) as HTMLInputElement
      // An update may have crossed the user's change on the way. A switch thrown back would undo the next press.
      if (input.type === "checkbox" && value === before[name as keyof Controls]) continue
      Object.assign(input, { [propertyOf(input)]: value })
    }
  }

  fillProfiles(byId("profile"))
  byId("dip-positions").append(...describePositions().map(words => make("li", "", words)))
  form.addEventListener("change", async ({ target }) => {
    const input = target as HTMLInputElement
    if (!(await attempt(() => actions.set({ [input.name]: input[propertyOf(input)] })))) showInForce()
  })
  return (controls, notes) => {
    const before = inForce
    inForce = controls
    showInForce(before)
    showNotes(controls.profile, notes)
    setText(byId("dip-help"), describeSwitches(controls))
  }
}
