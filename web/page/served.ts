// The page that `polekit sim --web` serves. The workbench runs in the simulator.

import { tell } from "./dom"
import { mountPage } from "./page"

const GONE = 'The simulator is not answering. The page will carry on when "polekit sim --web" runs again.'

/** One at a time, so that bytes and switches arrive in the order of the user's actions. */
let lastPost: Promise<unknown> = Promise.resolve()

function post(path: string, body?: BodyInit): Promise<void> {
  const posted = lastPost.then(async () => {
    const response = await fetch(path, { method: "POST", body }).catch(() => Promise.reject(new Error(GONE)))
    if (!response.ok) throw new Error(await response.text())
  })
  lastPost = posted.catch(() => {})
  return posted
}

const show = mountPage({
  send: bytes => post("send", bytes),
  set: controls => post("controls", JSON.stringify(controls)),
  press: isLong => post(isLong ? "long-press" : "press"),
  clear: () => post("clear"),
})

let updates: EventSource | undefined

/** A browser has six connections to a server for all of its tabs, so a hidden tab gives its own up. */
function listenWhileVisible(): void {
  updates?.close()
  if (document.hidden) return
  updates = new EventSource("updates")
  updates.addEventListener("message", ({ data }) => show(JSON.parse(data)))
  updates.addEventListener("open", () => tell(""))
  updates.addEventListener("error", () => tell(GONE))
}

document.addEventListener("visibilitychange", listenWhileVisible)
listenWhileVisible()
