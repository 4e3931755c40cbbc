import type { PowerOn } from "../display/core-link"
import { linkTo } from "../display/desktop-core"
import { PROFILE_NAMES } from "../display/profile-catalogue"
import { Doorkeeper } from "../display/setup-filter"
import { Buffer } from "../src/core/bytes/buffer"
import { createMenu, type Menu } from "../src/core/menu/menu"
import { obeySwitches, readSwitches, STORED, type SwitchPlan } from "../src/core/menu/switches"
import { noteBytes } from "../src/core/menu/views"
import { powerOn } from "../src/core/power-on"
import { createPrinterWatch, type WatchPrinter } from "../src/core/printer/stall"
import { createSetupChannel } from "../src/core/setup/channel"
import { showPowerOnScreen } from "../src/core/unit/start-up"
import type { Unit } from "../src/core/unit/unit"

/** With switch 3 on, the first two are a PD-2200's. */
export const SIMULATED_SWITCHES: SwitchPlan = {
  profile: [STORED, STORED, STORED, STORED, "pd2200-epson", "pd2200-aedex", "pd2200-noritake", "pd2200-futaba"],
  baud: [STORED, 2400, 4800, 19200],
  format: [STORED, "7E1"],
}

/** What a board's firmware puts round the core: the button's menu, switches, the set-up door and the printer's watch. */
export class UnitControls {
  /** A bit for each switch that is on. */
  closed = 0
  isButtonDown = false
  private closedAtPowerOn = 0
  private powered: { unit: Unit; menu: Menu; doorkeeper: Doorkeeper; watchPrinter: WatchPrinter } | undefined
  private hasChangedUnit = false
  private discardedBefore = 0

  constructor(private readonly stallMs: number) {}

  get dropsPrinterData(): boolean {
    return this.powered?.unit.printer.dropsData ?? false
  }

  /** For a stalled printer, by all the units so far. */
  get discardedBytes(): number {
    return this.discardedBefore + (this.powered?.unit.printer.unprinted ?? 0)
  }

  readonly powerOn: PowerOn = (options, stored) => {
    const unit = powerOn(options, stored && Buffer.from(stored))
    const switched = readSwitches(SIMULATED_SWITCHES, this.closed)
    obeySwitches(unit, switched)
    this.hasChangedUnit = (this.closed | this.closedAtPowerOn) !== 0
    this.closedAtPowerOn = this.closed
    const menu = createMenu(unit, [...PROFILE_NAMES], switched, this.isButtonDown)
    const doorkeeper = new Doorkeeper(createSetupChannel(unit, switched))
    this.discardedBefore = this.discardedBytes
    this.powered = { unit, menu, doorkeeper, watchPrinter: createPrinterWatch(unit, this.stallMs) }
    const { dialog, monitor, poll } = menu
    const link = linkTo(unit)
    return {
      ...link,
      receive(bytes): number {
        const count = link.receive(bytes)
        if (dialog.watchesLine) noteBytes(monitor, Buffer.from(bytes), 0, count)
        return count
      },
      advance: elapsedMs => {
        this.operate(() => poll(this.isButtonDown, elapsedMs))
        return link.advance(elapsedMs)
      },
    }
  }

  /** A whole press or hold at once, since a screen reader cannot keep a button down. */
  press(isLong: boolean): void {
    this.operate(({ dialog }) => (isLong ? dialog.onHold() : dialog.onPress()))
  }

  /** Returns those of the line's bytes that are the till's. */
  admit(bytes: Uint8Array, nowMs: number): Uint8Array {
    let tills = bytes
    this.operate(() => {
      tills = this.powered?.doorkeeper.admit(bytes, nowMs) ?? bytes
    })
    return tills
  }

  watchPrinter(ms: number, isMoving: boolean, isFull: boolean): void {
    this.powered?.watchPrinter(ms, isMoving, isFull)
  }

  showPowerOnScreen(): void {
    if (this.powered) showPowerOnScreen(this.powered.unit)
  }

  /** Whether the menu or the switches have changed the unit since this was last asked. */
  takeChange(): boolean {
    const { hasChangedUnit } = this
    this.hasChangedUnit = false
    return hasChangedUnit
  }

  private operate(act: (menu: Menu) => void): void {
    if (!this.powered) return
    const { unit, menu } = this.powered
    const { profile } = unit
    const { revision } = unit.settings
    act(menu)
    this.hasChangedUnit ||= unit.settings.revision !== revision || unit.profile !== profile
  }
}
