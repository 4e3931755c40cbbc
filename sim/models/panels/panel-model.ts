import { Attribute, CELL_COUNT, COLUMNS } from "../../../src/core/charset/cells"
import type { PanelWiring } from "../../../src/drivers/wiring"
import type { Connection } from "./connections"
import type { Controller } from "./controller"
import { drawCharacter, lookAlikes, type Reading, readInContext, recognise, UNKNOWN } from "./reading"
import { FIRST_ROM_CODE, romCharacters, TOP_ROW } from "./roms"

const CELLS = Array.from({ length: CELL_COUNT }, (_, cell) => cell)
const SLOT_COUNT = 8
const SLOT_ROWS = 8
const UNREADABLE: Reading = { character: UNKNOWN, attributes: Attribute.None }

/** Moves dots down, or up for a negative count. Rows that leave the cell come back at its other end. */
const rolled = (dots: string[], rows: number): string[] => [...dots.slice(-rows), ...dots.slice(0, -rows)]

/** What a customer would see, worked out from the chips' state alone. Cells are numbered from 0 to 39. */
export class PanelModel {
  private readonly rom: string
  private readonly topRow: number

  constructor(
    /** For injecting faults. */
    readonly controller: Controller,
    private readonly connection: Connection,
    rom: PanelWiring["rom"],
  ) {
    this.rom = romCharacters(rom)
    this.topRow = TOP_ROW[rom]
  }

  /** When the controller's memory last changed. */
  get changedAtMicros(): number {
    return this.controller.changedAtMicros
  }

  /** How many instructions and data bytes the controller has taken. */
  get writes(): number {
    return this.controller.writes
  }

  isReady(): boolean {
    return this.controller.isReady()
  }

  /** Whether both lines are lit. */
  isOn(): boolean {
    return this.controller.displayOn && this.controller.twoLines
  }

  /** Percent: a VFD's own level, or an LCD's backlight. */
  brightness(): number {
    return (this.controller.brightness * this.connection.backlight()) / 100
  }

  /** The cell that is underlined, if any is. */
  cursor(): number | undefined {
    const { cursorOn, inCgram, address } = this.controller
    return cursorOn && !inCgram ? CELLS.find(cell => this.addressOf(cell) === address) : undefined
  }

  /** The text in memory, whether or not the screen is on. Dots that are no character read as U+FFFD. */
  lines(): string[] {
    const text = CELLS.map(cell => this.read(cell).character).join("")
    return [text.slice(0, COLUMNS), text.slice(COLUMNS)].map(readInContext)
  }

  read(cell: number): Reading {
    const code = this.controller.ddram[this.addressOf(cell)]
    if (code >= FIRST_ROM_CODE) return { character: this.rom[code - FIRST_ROM_CODE], attributes: Attribute.None }
    const reading = this.readDrawn(this.dots(cell))
    // A slot is never spent on what the ROM has, so those dots are a till's own glyph: a bar's block, for one.
    const inRom = !reading.attributes && lookAlikes(reading.character).some(shape => this.rom.includes(shape))
    return inRom ? UNREADABLE : reading
  }

  /** Eight rows of `#` and `.`. The ROM's characters are drawn in polekit's font, which is close to the chip's. */
  dots(cell: number): string[] {
    const code = this.controller.ddram[this.addressOf(cell)]
    if (code >= FIRST_ROM_CODE) return rolled(drawCharacter(this.rom[code - FIRST_ROM_CODE]), this.topRow)
    const start = (code % SLOT_COUNT) * SLOT_ROWS
    const rows = [...this.controller.cgram.subarray(start, start + SLOT_ROWS)]
    return rows.map(row => [4, 3, 2, 1, 0].map(bit => ((row >> bit) & 1 ? "#" : ".")).join(""))
  }

  /** A character must stand level with the ROM's, unless it stands on an under-mark. */
  private readDrawn(dots: string[]): Reading {
    const asItStands = recognise(dots)
    if (!this.topRow || asItStands.attributes & Attribute.UnderMark) return asItStands
    return dots[0].includes("#") ? UNREADABLE : recognise(rolled(dots, -this.topRow))
  }

  private addressOf(cell: number): number {
    return this.controller.addressOf(Math.floor(cell / COLUMNS), cell % COLUMNS)
  }
}
