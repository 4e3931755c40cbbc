import { type Board, pinName } from "../../boards/board"
import { BOARDS } from "../../boards/catalogue"
import { contactSignals, fits, type Parts, signalsOf, usualUartBus } from "../../boards/parts"
import { type Signal, SWITCH_SIGNALS, UART_BUSES, type UartBus } from "../../boards/signals"
import { assignPins } from "../devs-json/pins"
import { EXTRAS, PANEL_PARTS, type PanelPart, resistorOn, TRANSCEIVER, UART_PARTS } from "./connections"
import { drawWiring } from "./diagram"
import { code, table } from "./markdown"

const INTRODUCTION = `# Wiring

<!-- Generated from boards/ and image/guide/. Refresh with: npx vitest run test/image/guide --update -->

Find your board, then your kind of panel. The UART goes on SPI wherever the pins allow, which is faster.
[Hardware](reference/hardware.md) covers the power supply, the level shifters and the RS-232 side. To move a signal,
give its key under ${code("pins")} in [devs.json](reference/devs-json.md#moving-a-pin).

In the diagrams, wires join only at a dot, and each passes straight through its level shifter. The right-hand side says
where every other input goes, the shifter's among them; leave none open. A UART's breakout has one VCC, so use the row
that fits yours.

Fit every resistor, on the board's side of the shifter: they hold the lines until the program starts, and a DevKitC has
no pull-up of its own for IRQ. Only SDA and SCL can do without, if a module pulls them up to 3.3 V already.

A second panel shares every line that has no row of its own, and its own line passes through the shifter too. A second
PCF8574 backpack needs only a higher address than the first.`

const CONTACTS = `Each [contact](how-to/change-settings.md) goes between its pin and GND. Where the wiring above has taken a pin, or there is none, the
build lists those that are free.`

interface Section {
  heading: string
  text: string
  diagrams: Record<string, string>
}

/** As many of the optional parts as the board has room for. */
function fullest(board: Board, parts: Parts): Parts {
  const doubleSided = fits(board, { ...parts, doubleSided: true })
  const backlight = parts.panel === "hd44780-parallel" && fits(board, { ...parts, backlight: true })
  return { ...parts, doubleSided, backlight }
}

function wiringSection(board: Board, part: PanelPart, uartBus: UartBus): Section[] {
  const panel = { ...part, ...part.onBus?.[uartBus] }
  const least = { uartBus, panel: panel.types[0], secondUart: true, backlight: false, doubleSided: false }
  if (!fits(board, least)) return []
  const parts = fullest(board, least)
  const pins = assignPins(board, parts, {})
  const uart = UART_PARTS[uartBus]
  const row = (signal: Signal): string[] => [
    pinName(board, pins[signal] as number),
    uart.pins[signal] ?? "",
    panel.pins[signal] ?? EXTRAS[signal] ?? (signal in uart.pins ? "" : "none"),
    resistorOn(signal),
    code(signal),
  ]
  const heading = `${board.name}: ${panel.title}, UART on ${uartBus.toUpperCase()}`
  const file = `wiring/${board.id}-${panel.title.replace(" ", "-")}-uart-${uartBus}.svg`.toLowerCase()
  const bus = uartBus === usualUartBus(board, least.panel) ? "" : `, and ${code("uart.bus")} to ${code(uartBus)}`
  const text = [
    `### ${heading}`,
    `Set ${code("panel.type")} to ${panel.types.map(code).join(" or ")}${bus}.${panel.note ? ` ${panel.note}` : ""}`,
    `![${heading}](${file})`,
    table(["Board", uart.name, panel.name, "Resistor", "Key"], signalsOf(parts).map(row)),
  ].join("\n\n")
  const drawn = [uart, panel, ...(panel.shifter ? [panel.shifter] : []), TRANSCEIVER]
  return [{ heading, text, diagrams: { [file]: drawWiring(board, pins, drawn) } }]
}

function contactTable(board: Board): string {
  const signals = contactSignals({ button: true, switchCount: SWITCH_SIGNALS.length })
  const cell = (gpio?: number): string => {
    if (gpio === undefined) return "none"
    return pinName(board, gpio) + (board.chip.inputOnly.includes(gpio) ? ", with 10 kΩ to 3.3 V" : "")
  }
  const rows = signals.map(signal => [code(signal), ...UART_BUSES.map(bus => cell(board.pins[bus][signal]))])
  return `${CONTACTS}\n\n${table(["Key", ...UART_BUSES.map(bus => `UART on ${bus.toUpperCase()}`)], rows)}`
}

function link({ heading }: Section): string {
  const anchor = heading.toLowerCase().replace(/[:,]/g, "").replaceAll(" ", "-")
  return `[UART on ${heading.split(" ").at(-1)}](#${anchor})`
}

/** docs/wiring.md and its diagrams, by their paths from the docs folder. */
export function wiringGuide(): Record<string, string> {
  const twinsOf = (board: Board): Board[] => BOARDS.filter(other => other.pins === board.pins)
  const boards = BOARDS.filter(board => twinsOf(board)[0] === board).map(board => ({
    names: twinsOf(board)
      .map(({ name }) => name)
      .join(" and "),
    contacts: contactTable(board),
    ids: twinsOf(board).map(({ id }) => code(id)),
    byPanel: PANEL_PARTS.map(panel => UART_BUSES.flatMap(bus => wiringSection(board, panel, bus))),
  }))
  const contents = table(
    ["Board", ...PANEL_PARTS.map(({ title }) => title)],
    boards.map(({ names, byPanel }) => [names, ...byPanel.map(sections => sections.map(link).join(", "))]),
  )
  const chapters = boards.flatMap(({ names, ids, contacts, byPanel }) => [
    `## ${names}`,
    `Set ${code("board")} to ${ids.join(" or ")}.`,
    ...byPanel.flat().map(({ text }) => text),
    `### ${names}: button and switches`,
    contacts,
  ])
  const diagrams = boards.flatMap(({ byPanel }) => byPanel.flat().map(section => section.diagrams))
  return Object.assign({ "wiring.md": `${[INTRODUCTION, contents, ...chapters].join("\n\n")}\n` }, ...diagrams)
}
