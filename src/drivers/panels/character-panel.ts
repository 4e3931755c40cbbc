// A panel with an HD44780-style controller. Each change starts a pass: the cells, the glyph slots, a step of the
// refresher if one is due, and then the settings.
import { Attribute } from "../../core/charset/cells"
import type { Picture } from "../../core/screen/picture"
import { supersedeEarlierCalls } from "../../core/supersede"
import type { Hardware } from "../hardware"
import { type IsIdle, Left, type OpenPanels, type Panel } from "../panel"
import type { PanelBusWiring, PanelWiring, Wiring } from "../wiring"
import { type Blinks, CLOCK_MASK, isDark } from "./blink"
import { type Bus, type OpenBus, type WiringOf, Word } from "./buses/bus"
import { type Controller, type ControllerOf, CURSOR_ON, DISPLAY_ON, Instruction } from "./instructions"
import { MARKS } from "./look"
import { createOutbox, postAddress, postAll, setDisplay } from "./outbox"
import { createPainter } from "./painter"
import { createRefresher, Refreshing } from "./refresher"
import { createSlots, lacksPoint } from "./slots"
import { startUp } from "./start-up"

/** In an RP2040's microseconds. */
const SLICE_MICROS = 2000
/** What a look that empties the FIFO itself gains on one that leaves that to the loop. */
const SPARED_MICROS = 800
/** Beginning a pass, ending one, or a step of the refresher. */
const PASS_MICROS = 450
/** What a word with flags of its own takes beyond one of text. */
const FLAGS_MICROS = 100
/** In a pause, a look at the FIFO is no dearer than a `send` of the word or two that would fit in this. */
const SLIVER_MICROS = 400

/** How long a character and then its mark are shown, when they have to take turns. */
const TURN_MS = 500

function openCharacterPanel(bus: Bus, controller: Controller): Panel {
  const continueStartUp = startUp(bus, controller.startUp)
  const outbox = createOutbox(controller)
  const slots = createSlots()
  const { begin, step, nextCost } = createPainter(outbox, slots, controller.rom)
  const { send, wordMicros } = bus
  const blinks: Blinks = { nowMs: 0, steadyMs: 0 }
  let started = false
  let stale = true
  let inPass = false
  let sent = 0
  let brightness = -1

  const beginPass = (picture: Picture, nowMs: number): void => {
    stale = false
    inPass = true
    blinks.nowMs = nowMs & CLOCK_MASK
    blinks.steadyMs = CLOCK_MASK
    const darkMarks = lacksPoint(slots) && isDark(blinks, TURN_MS) ? MARKS : 0
    begin(picture, isDark(blinks, picture.cellBlinkMs) ? darkMarks | Attribute.Blink : darkMarks)
  }

  const postSettings = (): void => postAll(outbox, controller.settings(Math.max(0, brightness)))
  const { isDue: needsRefreshing, step: refresh, isHoming } = createRefresher(outbox, slots, controller, postSettings)

  const setBrightness = (percent: number): void => {
    brightness = percent
    bus.light(percent)
    postSettings()
  }

  function endPass(picture: Picture, isSending: boolean): void {
    inPass = false
    // This pass may have been the one that ran out of slots.
    if (lacksPoint(slots)) isDark(blinks, TURN_MS)
    const percent = picture.lit ? picture.brightness : 0
    if (percent !== brightness) setBrightness(percent)
    // A backlight stays on through a blink, which is easier on the eye.
    let display = Instruction.Display
    if (percent && !isDark(blinks, picture.screenBlinkMs)) display |= DISPLAY_ON
    if (picture.cursorVisible && !isDark(blinks, picture.cursorBlinkMs)) {
      postAddress(outbox, picture.cursor)
      display |= CURSOR_ON
    }
    // Most messages begin at the first cell, and a pause has time to go there.
    if (!(picture.cursorVisible || isSending)) postAddress(outbox, 0)
    setDisplay(outbox, display)
  }

  const paint = async (picture: Picture, nowMs: number, slices: number, isIdle?: IsIdle): Promise<Left> => {
    const budget = slices * SLICE_MICROS + (isIdle ? SPARED_MICROS : 0)
    let left = budget
    let unfinished: Left = Left.Picture
    if (!(inPass || outbox.count)) {
      if (!started) {
        started = await continueStartUp(nowMs)
        return started ? Left.Picture : Left.Nothing
      }
      if (stale || ((nowMs - blinks.nowMs) & CLOCK_MASK) >= blinks.steadyMs) beginPass(picture, nowMs)
      else if (needsRefreshing(nowMs, !isIdle)) inPass = true
      else return Left.Nothing
      left -= PASS_MICROS
    }
    for (;;) {
      const { count, textStart } = outbox
      const waiting = count ? count - sent : outbox.textEnd - textStart
      let micros: number
      if (waiting) micros = count ? wordMicros + FLAGS_MICROS : wordMicros
      else if (inPass) micros = nextCost() || PASS_MICROS
      else return stale ? Left.Picture : Left.Nothing
      if (left < (isIdle && waiting > 1 ? micros + SLIVER_MICROS : micros)) {
        if (!(isIdle && (await isIdle()))) return stale ? Left.Picture : unfinished
        left = budget
      }
      if (waiting) {
        const needed = waiting * micros
        const taken = needed <= left ? waiting : (left / micros) | 0
        left -= needed
        if (count) {
          await send(outbox.words, sent, sent + taken, Word.Instruction)
          sent = taken < waiting ? sent + taken : 0
          if (!sent) outbox.count = 0
        } else {
          await send(outbox.codes, textStart, textStart + taken, Word.Data)
          outbox.textStart = textStart + taken
        }
      } else {
        const cost = step(picture.cells)
        if (!cost) {
          const refreshing = refresh(nowMs, !isIdle)
          if (refreshing === Refreshing.Waiting) return stale ? Left.Picture : Left.Upkeep
          if (refreshing === Refreshing.Posted) unfinished = Left.Upkeep
          else if (stale) beginPass(picture, nowMs)
          else endPass(picture, !isIdle)
        }
        left -= cost || PASS_MICROS
      }
    }
  }

  const invalidate = (lastTurnMs?: number): void => {
    stale = true
    if (lastTurnMs && !outbox.count) isHoming(lastTurnMs)
  }

  return { invalidate, paint, isMissing: bus.isMissing ?? (() => false) }
}

/** The panels return at once, and are started by their first few `paint` calls. */
export function panelOpener<Type extends PanelBusWiring["type"]>(
  openBus: OpenBus<Type>,
  controllerOf: ControllerOf,
): OpenPanels {
  function openSide(hardware: Hardware, wiring: Wiring, panel: PanelWiring, side: number): Panel {
    const bus = openBus(hardware, panel.bus as WiringOf<Type>, wiring, side)
    return openCharacterPanel(bus, controllerOf(panel, bus.fourBit))
  }
  return (hardware, wiring) => {
    supersedeEarlierCalls()
    const [customer, operator] = wiring.panels
    const first = openSide(hardware, wiring, customer, 0)
    return operator ? [first, openSide(hardware, wiring, operator, 1)] : [first]
  }
}
